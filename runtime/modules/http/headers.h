// headers.h: header lines from a script's dict, and a dict from a response's lines.
#ifndef RILL_MODULES_HTTP_HEADERS_H
#define RILL_MODULES_HTTP_HEADERS_H

#include <rill/rill.h>

#include <curl/curl.h>

// Halts with #INVALID_INPUT unless each entry makes exactly one header, and one that leaves the
// request's target and length alone. `headers` may be unset here and below.
void rill_check_headers(RillAt at, RillValue headers);

// The lines for libcurl, in the collector's memory. `content_type`, which may be NULL, is a
// default. Credentials are left out unless `trusted`.
struct curl_slist *rill_header_lines(RillValue headers, const char *content_type, bool trusted);

// A dict of a response's header lines, under their names in lower case. Repeated headers are joined
// with commas, and the lines of a folded one with spaces.
RillValue rill_parse_headers(const char *lines, size_t length);

#endif
