#include "project/semver.h"

#include <criterion/criterion.h>

static void expect_all(const char *const *ranges, RangeVerdict expected) {
    for (; *ranges; ranges++)
        cr_expect_eq(semver_check(*ranges, "0.20.0"), expected, "for `%s`", *ranges);
}

Test(semver, ranges_that_are_met) {
    expect_all((const char *const[]){"",
                                     "*",
                                     "x",
                                     "0",
                                     "0.x",
                                     "0.20",
                                     "0.20.0",
                                     "=v0.20.0+build",
                                     "^0",
                                     "^0.20",
                                     "^0.20.0-beta.1",
                                     "~0",
                                     "~0.20.0",
                                     "~> 0.20",
                                     ">=0.18.0",
                                     ">= 0.18 <1",
                                     ">0.19",
                                     "<=0.20",
                                     "<0.20.1",
                                     "0.19 - 0.20",
                                     "0.19.x || 0.20.x",
                                     "1||0",
                                     NULL},
               RANGE_MET);
}

Test(semver, ranges_that_are_not) {
    expect_all((const char *const[]){"1", "0.2", "0.20.1", "0.20.0-beta", "^0.19.0", "^0.0", "^1",
                                     "~0.19.6", "~0.20.1", ">0.20", ">0", "<0.20", "<=0.20.0-rc.1",
                                     ">=0.18 <0.20.0", "0.1 - 0.19", "0.19 || 0.21", "<*", NULL},
               RANGE_UNMET);
}

Test(semver, texts_that_are_no_range) {
    expect_all((const char *const[]){"latest", ">=", "0.20.0.1", "0.020.0", "1 | 2", "1.",
                                     "0.20.0-", ">=0.18,<1", "1 - ", NULL},
               RANGE_MALFORMED);
}
