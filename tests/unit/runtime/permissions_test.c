// Scopes that are folders are tested from the command line, with real files.
#include "core/failure.h"
#include "core/interrupt.h"
#include "core/program.h"
#include "core/unwind.h"
#include "modules/permissions.h"

#include <criterion/criterion.h>

static void ask_env(void *name) { rill_permit_env(RILL_NOWHERE, name); }
static void ask_exec(void *program) { rill_permit_exec(RILL_NOWHERE, program); }
static void ask_port_443(void *host) { rill_permit_net(RILL_NOWHERE, host, 443); }

static bool permits(const char *grant, void (*ask)(void *), const char *request) {
    static const char *grants[2];
    static const RillProgram program = {.grants = grants};
    grants[0] = grant;
    rill_process.program = &program;
    RillUnwind halt;
    if (rill_try(RILL_UNWIND_HALT, ask, (void *)request, &halt)) return true;
    cr_assert_eq(rill_failure(halt.value)->code, RILL_FORBIDDEN);
    return false;
}

Test(permissions, a_grant_covers_only_its_own_kind) {
    cr_assert(permits("env", ask_env, "HOME"));
    cr_assert_not(permits("exec", ask_env, "HOME"));
    cr_assert_not(permits(NULL, ask_env, "HOME"));
}

Test(permissions, a_variable_is_named_in_full) {
    cr_assert(permits("env=HOME", ask_env, "HOME"));
    cr_assert_not(permits("env=HOME", ask_env, "HOME_TOWN"));
    cr_assert_not(permits("env=HOME", ask_env, "home"));
}

Test(permissions, a_bare_program_is_only_the_one_on_the_path) {
    cr_assert(permits("exec=echo", ask_exec, "echo"));
    cr_assert_not(permits("exec=echo", ask_exec, "./echo"));
    cr_assert_not(permits("exec=./echo", ask_exec, "echo"));
}

Test(permissions, a_program_with_a_folder_is_that_file) {
    cr_assert(permits("exec=tools/a", ask_exec, "./tools/../tools/a"));
    cr_assert_not(permits("exec=tools/a", ask_exec, "tools/../a"));
    cr_assert_not(permits("exec=tools/a", ask_exec, "tools/ab"));
}

Test(permissions, a_host_is_named_in_full_and_may_have_a_port) {
    cr_assert(permits("net=example.org", ask_port_443, "EXAMPLE.org"));
    cr_assert(permits("net=example.org:443", ask_port_443, "example.org"));
    cr_assert(permits("net=[::1]", ask_port_443, "[::1]"));
    cr_assert_not(permits("net=example.org:80", ask_port_443, "example.org"));
    cr_assert_not(permits("net=example.org", ask_port_443, "www.example.org"));
    cr_assert_not(permits("net=example.org", ask_port_443, "example.org.test"));
}
