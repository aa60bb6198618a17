// url.h: a URL as people write it, made fit to send.
//
// As in a browser, a host name beyond ASCII is sent in Punycode, and such characters in the path
// and the query are percent-encoded. libcurl is given the parsed URL, so the host that is checked
// against the program's permissions is the one that it connects to.
#ifndef RILL_MODULES_HTTP_URL_H
#define RILL_MODULES_HTTP_URL_H

#include <rill/rill.h>

#include <curl/curl.h>

// Fills in `url`, and gives its host as it was written. NULL unless `text` is an http or https URL.
const char *rill_url_parse(CURLU *url, const char *text);
// Halts unless the program may connect there. A permission may spell the host either way.
void rill_url_permit(RillAt at, CURLU *url, const char *written_host);

// "scheme://host:port".
const char *rill_url_origin(CURLU *url);
// The same with the path, for messages: it shows neither a password nor a query.
const char *rill_url_shown(CURLU *url);

#endif
