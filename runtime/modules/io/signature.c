#include "modules/io/signature.h"

#include <string.h>

static const RillFileFormat
    gzip = {"compressed with gzip", RILL_GZIP, "pipe it in through `zcat`"},
    zstd = {"compressed with zstd", RILL_ZSTD, "pipe it in through `zstdcat`"},
    bzip2 = {.name = "compressed with bzip2", .help = "pipe it in through `bzcat`"},
    xz = {.name = "compressed with xz", .help = "pipe it in through `xzcat`"},
    lz4 = {.name = "compressed with lz4", .help = "pipe it in through `lz4cat`"},
    compress = {.name = "compressed with compress", .help = "pipe it in through `zcat`"},
    zip = {.name = "a zip archive", .help = "pipe its files in through `unzip -p`"},
    seven_zip = {.name = "a 7z archive", .help = "pipe its files in through `7z x -so`"},
    tar = {.name = "a tar archive", .help = "pipe its files in through `tar -xOf`"},
    workbook = {.name = "a workbook or another office document", .help = "save the sheet as CSV"},
    parquet = {.name = "a Parquet file", .help = "export it as CSV or JSON Lines"},
    sqlite = {.name = "an SQLite database", .help = "export a table with `sqlite3 -csv -header`"};

// A `?` stands for any byte but a line end.
typedef struct {
    const char *bytes;
    size_t size;
    const RillFileFormat *format;
} Signature;

#define SIGNATURE(bytes, format)                                                                   \
    { bytes, sizeof(bytes) - 1, &(format) }

// Those that start like a word go on far enough that no text matches.
static const Signature signatures[] = {
    SIGNATURE("\x1f\x8b", gzip),
    SIGNATURE("\x28\xb5\x2f\xfd", zstd),
    SIGNATURE("?\x2a\x4d\x18", zstd), // A skippable frame, which pzstd puts first.
    SIGNATURE("BZh?1AY&SY", bzip2),
    SIGNATURE("BZh?\x17\x72\x45\x38", bzip2), // An empty one.
    SIGNATURE("\xfd\x37zXZ\0", xz),
    SIGNATURE("\x04\x22\x4d\x18", lz4),
    SIGNATURE("\x1f\x9d", compress),
    SIGNATURE("PK\x03\x04", zip),
    SIGNATURE("PK\x05\x06", zip), // An empty one.
    SIGNATURE("7z\xbc\xaf\x27\x1c", seven_zip),
    SIGNATURE("\xd0\xcf\x11\xe0\xa1\xb1", workbook), // Excel's older .xls.
    SIGNATURE("PAR1\x15", parquet),
    SIGNATURE("SQLite format 3\0", sqlite),
};
enum { SIGNATURE_COUNT = sizeof signatures / sizeof *signatures };

// Whether the two agree for as far as both go.
static bool agrees(const Signature *signature, const char *bytes, size_t count) {
    for (size_t i = 0; i < count && i < signature->size; i++) {
        char wanted = signature->bytes[i];
        if (wanted == '?' ? bytes[i] == '\n' : bytes[i] != wanted) return false;
    }
    return true;
}

// .xlsx and .ods files are zip archives, in which the names of the members stand uncompressed.
static bool has_workbook_member(const char *bytes, size_t count) {
    static const char *const names[] = {"[Content_Types].xml", "_rels/.rels", "docProps/",
                                        "xl/work", "mimetypeapplication/vnd.oasis"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (memmem(bytes, count, names[i], strlen(names[i]))) return true;
    return false;
}

// The header of a tar archive has "ustar" at a fixed place, after fields padded with NULs.
static bool is_tar(const char *bytes, size_t count) {
    enum { MAGIC_OFFSET = 257, MAGIC_SIZE = sizeof "ustar" - 1 };
    return count >= MAGIC_OFFSET + MAGIC_SIZE && bytes[MAGIC_OFFSET - 1] == '\0' &&
           memcmp(bytes + MAGIC_OFFSET, "ustar", MAGIC_SIZE) == 0;
}

const RillFileFormat *rill_file_format(const char *bytes, size_t count) {
    for (const Signature *each = signatures; each < signatures + SIGNATURE_COUNT; each++) {
        if (count < each->size || !agrees(each, bytes, count)) continue;
        return each->format == &zip && has_workbook_member(bytes, count) ? &workbook : each->format;
    }
    return is_tar(bytes, count) ? &tar : NULL;
}

bool rill_may_start_file_format(const char *bytes, size_t count) {
    for (const Signature *each = signatures; each < signatures + SIGNATURE_COUNT; each++)
        if (count < each->size && agrees(each, bytes, count)) return true;
    return false;
}
