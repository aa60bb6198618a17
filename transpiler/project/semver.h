// semver.h: ranges of versions as npm writes them, such as "^0.20", ">=0.18 <1" or "0.19.x || 1".
#ifndef RILLC_PROJECT_SEMVER_H
#define RILLC_PROJECT_SEMVER_H

typedef enum { RANGE_MET, RANGE_UNMET, RANGE_MALFORMED } RangeVerdict;

// `version` is a release: three numbers, and no tag.
RangeVerdict semver_check(const char *range, const char *version);

#endif
