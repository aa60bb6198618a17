#include "modules/http/url.h"

#include "core/text.h"
#include "modules/permissions.h"

#include <locale.h>
#include <stdlib.h>

static bool succeeded(CURLUcode code) {
    if (code == CURLUE_OUT_OF_MEMORY) rill_out_of_memory();
    return code == CURLUE_OK;
}

// Takes over what `curl_url_get` gave. A part that the URL lacks is empty.
static const char *kept(CURLUcode code, char *part) {
    if (!succeeded(code)) return "";
    RillValue copy = rill_string(part, strlen(part));
    curl_free(part);
    return rill_c_string((RillAt){0}, copy);
}

static const char *part_of(CURLU *url, CURLUPart which) {
    char *part = NULL;
    CURLUcode code = curl_url_get(url, which, &part, CURLU_DEFAULT_PORT);
    return kept(code, part);
}

static const char *origin_with(CURLU *url, const char *path) {
    RillText text = {0};
    rill_text_printf(&text, "%s://%s:%s%s", part_of(url, CURLUPART_SCHEME),
                     part_of(url, CURLUPART_HOST), part_of(url, CURLUPART_PORT), path);
    return rill_c_string((RillAt){0}, rill_text_finish(&text));
}

const char *rill_url_origin(CURLU *url) { return origin_with(url, ""); }
const char *rill_url_shown(CURLU *url) { return origin_with(url, part_of(url, CURLUPART_PATH)); }

// Encodes what follows the host. Spaces and control characters are left for libcurl to refuse.
static const char *percent_encoded(const char *url) {
    const char *rest = url + strcspn(url, "/");
    rest += strspn(rest, "/");
    rest += strcspn(rest, "/?#");
    const char *query = rest + strcspn(rest, "?#");

    RillText text = {0};
    rill_text_add(&text, url, rest - url);
    for (; *rest; rest++) {
        unsigned char byte = *rest;
        if (byte >= 0x80 || strchr(rest < query ? "\"<>`{}" : "\"<>", byte)) {
            rill_text_printf(&text, "%%%02X", byte);
        } else {
            rill_text_add_char(&text, *rest);
        }
    }
    return rill_c_string((RillAt){0}, rill_text_finish(&text));
}

// The host in Punycode; empty if it is no valid international name.
static const char *ascii_host(CURLU *url) {
#if LIBCURL_VERSION_NUM >= 0x075800
    // libcurl reads the name in the locale's encoding, which in a rill program is ASCII.
    locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!utf8) return "";
    locale_t before = uselocale(utf8);
    char *host = NULL;
    CURLUcode code = curl_url_get(url, CURLUPART_HOST, &host, CURLU_PUNYCODE);
    uselocale(before);
    freelocale(utf8);
    return code == CURLUE_OK ? kept(code, host) : "";
#else
    (void)url;
    return "";
#endif
}

const char *rill_url_parse(CURLU *url, const char *text) {
    if (!succeeded(curl_url_set(url, CURLUPART_URL, percent_encoded(text), 0))) return NULL;
    const char *scheme = part_of(url, CURLUPART_SCHEME);
    if (strcmp(scheme, "http") != 0 && strcmp(scheme, "https") != 0) return NULL;

    const char *written = part_of(url, CURLUPART_HOST);
    if (rill_ascii_prefix(written, strlen(written)) == strlen(written)) return written;
    const char *host = ascii_host(url);
    return *host && succeeded(curl_url_set(url, CURLUPART_HOST, host, 0)) ? written : NULL;
}

void rill_url_permit(RillAt at, CURLU *url, const char *written_host) {
    int port = (int)strtol(part_of(url, CURLUPART_PORT), NULL, 10);
    if (!rill_may_connect(part_of(url, CURLUPART_HOST), port))
        rill_permit_net(at, written_host, port);
}
