/* Renders a shop's pages as an XML sitemap, escaping the characters that XML reserves. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { URL = 96, ENTRY = 256 };

typedef struct {
    char url[URL];
    int month, day;
    bool featured;
} Page;

static const char *sections[] = {"tools", "home&garden", "kids'wear", "books", "sale"};

static void escape(const char *s, char *out) {
    for (; *s; s++) {
        const char *entity = *s == '&'    ? "&amp;"
                             : *s == '\'' ? "&apos;"
                             : *s == '<'  ? "&lt;"
                                          : NULL;
        if (entity)
            out += strlen(strcpy(out, entity));
        else
            *out++ = *s;
    }
    *out = '\0';
}

static Page make_page(long id) {
    Page page = {.month = 1 + id * 5 % 12, .day = 1 + id * 11 % 28, .featured = id % 9 == 0};
    snprintf(page.url, URL, "https://shop.example/%s/item?id=%ld&page=%ld", sections[id % 5], id,
             id % 17);
    return page;
}

static int render(const Page *page, char *out) {
    char location[6 * URL];
    escape(page->url, location);
    return sprintf(
        out, "<url><loc>%s</loc><lastmod>2024-%02d-%02d</lastmod><priority>%s</priority></url>\n",
        location, page->month, page->day, page->featured ? "0.9" : "0.5");
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    long count = strtol(argv[1], NULL, 10);
    char *xml = malloc((count + 1) * ENTRY);
    if (!xml) return 1;
    long length = sprintf(xml, "<urlset>\n"), lines = 1;
    int last = 0;
    for (long id = 0; id < count; id++) {
        Page page = make_page(id);
        last = render(&page, xml + length);
        length += last;
    }
    const char *tail = xml + length - last;
    length += sprintf(xml + length, "</urlset>");
    for (long i = 0; i < length; i++) lines += xml[i] == '\n';
    printf("%ld characters in %ld lines\n%.*s", length, lines, last, tail);
    free(xml);
    return 0;
}
