#include "driver/toolchain.h"

#include "driver/config.h"
#include "driver/cross.h"
#include "driver/depfile.h"
#include "driver/report.h"

#include <dirent.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

// ---- Planning

// The folder with lib/ and include/ in it: rillc's own in a build tree, its parent once installed.
static const char *find_prefix(Diags *diags) {
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self)) {
        report_errno(diags, "find rillc's own path in", "/proc/self/exe");
        return NULL;
    }
    const char *folder = path_folder(diags->arena, self);
    const char *candidates[] = {folder, path_folder(diags->arena, folder)};
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        if (file_exists(arena_printf(diags->arena, "%s/lib/librill.a", candidates[i])))
            return candidates[i];
    }
    report_error(diags, "cannot find the runtime, lib/librill.a, in `%s` or its parent", folder);
    report_help(diags, "move the whole installed tree, or link to rillc instead of copying it");
    return NULL;
}

static Words words_of_variable(Arena *arena, const char *name) {
    return words_split_quoted(arena, environment_or(name, ""));
}

static bool find_compiler(Diags *diags, Words *compiler) {
    *compiler = words_of_variable(diags->arena, "CC");
    if (!compiler->count) WORDS_ADD(diags->arena, compiler, DEFAULT_CC);
    if (find_program(diags->arena, compiler->items[0])) return true;
    report_error(diags, "cannot find the C compiler `%s`", compiler->items[0]);
    return report_help(diags, "install gcc or clang, or name one in CC");
}

static Words plan_cflags(Arena *arena, const Options *options, const char *prefix) {
    Words flags = {0};
    WORDS_ADD(arena, &flags, options->compile.optimise ? "-O2" : "-O0", "-pipe", PROGRAM_CFLAGS);
    if (options->compile.debug) WORDS_ADD(arena, &flags, "-g");
    if (options->compile.check_facts) WORDS_ADD(arena, &flags, "-DRILL_ASSERTIONS");
    WORDS_ADD(arena, &flags, arena_printf(arena, "-I%s/include", prefix));
    words_extend(arena, &flags, words_of_variable(arena, "CFLAGS"));
    return flags;
}

// It takes two thirds of the default linker's time, but warns about clang's sanitizers. A linker
// named in LDFLAGS still wins.
static bool can_use_gold(Arena *arena, Words cflags) {
    VEC_EACH (flag, cflags) {
        if (starts_with(*flag, "-fsanitize")) return false;
    }
    return find_program(arena, "ld.gold") != NULL;
}

static Words plan_ldflags(Arena *arena, const Options *options) {
    Words flags = {0};
    if (options->link_static) WORDS_ADD(arena, &flags, "-static");
    WORDS_ADD(arena, &flags, PROGRAM_LDFLAGS);
    words_extend(arena, &flags, words_of_variable(arena, "LDFLAGS"));
    return flags;
}

// The runtime with its assertions on exists only in a build tree that has the tests.
static const char *runtime_library(Arena *arena, const Options *options, const char *prefix) {
    const char *checked = arena_printf(arena, "%s/lib/librill-checked.a", prefix);
    if (options->compile.check_facts && file_exists(checked)) return checked;
    return arena_printf(arena, "%s/lib/librill.a", prefix);
}

static Words plan_runtime(Arena *arena, const Options *options, const Compiled *compiled,
                          const char *prefix) {
    Words files = {0};
    WORDS_ADD(arena, &files, runtime_library(arena, options, prefix), PROGRAM_ARCHIVES);
    if (compiled->uses_http) WORDS_ADD(arena, &files, PROGRAM_CURL);
    return files;
}

// Of the flags, only clang's `-target` and `--target` choose another processor.
static bool may_be_cross(void) {
    return *environment_or("CC", "") || strstr(environment_or("CFLAGS", ""), "-target");
}

static bool can_link(const Options *options, const Compiled *compiled, Diags *diags) {
    if (options->link_static && compiled->uses_http) {
        report_error(diags, "a program that uses `http` needs the shared libcurl");
        return report_help(diags, "leave out `--static`");
    }
    VEC_EACH (path, options->extensions) {
        if (access(*path, R_OK) != 0) return report_errno(diags, "read", *path);
    }
    return true;
}

bool toolchain_plan(const Options *options, const Compiled *compiled, Diags *diags,
                    BuildPlan *plan) {
    Arena *arena = diags->arena;
    const char *prefix = find_prefix(diags);
    if (!prefix) return false;
    if (options->product == PRODUCT_EXECUTABLE && !can_link(options, compiled, diags)) return false;
    *plan = (BuildPlan){
        .c_text = compiled->c_text,
        .product = options->product,
        .extensions = options->extensions,
        .cflags = plan_cflags(arena, options, prefix),
        .ldflags = plan_ldflags(arena, options),
        .runtime = plan_runtime(arena, options, compiled, prefix),
        .prefix = prefix,
        .uses_http = compiled->uses_http,
        .may_be_cross = may_be_cross(),
        // A static libuv draws a warning about getpwuid_r, which the runtime never calls.
        .hush_linker = options->link_static,
    };
    return find_compiler(diags, &plan->compiler);
}

// ---- Describing

// Each word is counted out, and followed by the stamp of the file that it may name.
static void describe_word(Arena *arena, Buffer *out, const char *word, const char *path) {
    buffer_printf(out, "%zu %s %s\n", strlen(word), word, path ? file_stamp(arena, path) : "");
}

static void describe_words(Arena *arena, Buffer *out, Words words) {
    VEC_EACH (word, words) describe_word(arena, out, *word, **word == '-' ? NULL : *word);
    buffer_putc(out, '\n');
}

static void describe_headers(Arena *arena, Buffer *out, const char *folder) {
    DIR *headers = opendir(folder);
    if (!headers) return;
    for (const struct dirent *entry; (entry = readdir(headers));) {
        const char *name = entry->d_name;
        if (*name != '.')
            describe_word(arena, out, name, arena_printf(arena, "%s/%s", folder, name));
    }
    closedir(headers);
}

const char *toolchain_describe(Arena *arena, const BuildPlan *plan) {
    static const char *const search_paths[] = {"CPATH", "C_INCLUDE_PATH", "LIBRARY_PATH"};
    Buffer out = {0};
    VEC_EACH (word, plan->compiler) describe_word(arena, &out, *word, find_program(arena, *word));
    for (size_t i = 0; i < COUNT_OF(search_paths); i++)
        describe_word(arena, &out, environment_or(search_paths[i], ""), NULL);
    describe_words(arena, &out, plan->cflags);
    describe_words(arena, &out, plan->ldflags);
    describe_words(arena, &out, plan->runtime);
    describe_words(arena, &out, plan->extensions);
    describe_headers(arena, &out, arena_printf(arena, "%s/include/rill", plan->prefix));
    buffer_puts(&out, plan->c_text);
    return buffer_finish(&out, arena);
}

// ---- Building

static bool report_failure(Diags *diags, const char *compiler, const char *task, int status) {
    if (WIFSIGNALED(status)) {
        return report_error(diags, "the C compiler `%s` was ended by signal %d while %s", compiler,
                            WTERMSIG(status), task);
    }
    return report_error(diags, "the C compiler `%s` failed with exit status %d while %s", compiler,
                        WEXITSTATUS(status), task);
}

static bool run_compiler(const BuildPlan *plan, Workspace *workspace, Words arguments,
                         const char *task, bool hush) {
    Arena *arena = workspace->diags->arena;
    Words command = {0};
    words_extend(arena, &command, plan->compiler);
    words_extend(arena, &command, arguments);

    Finished finished;
    if (!workspace_run(workspace, command, &finished)) return false;
    bool ok = finished.status == 0;
    if (!ok || !hush) fputs(finished.output, stderr);
    return ok || report_failure(workspace->diags, plan->compiler.items[0], task, finished.status);
}

// A C compiler reads a leading `-` as an option, and a leading `@` as a file of options.
static const char *as_operand(Arena *arena, const char *path) {
    return *path == '-' || *path == '@' ? arena_printf(arena, "./%s", path) : path;
}

// Gives the object file to link, or NULL.
static const char *build_extension(const BuildPlan *plan, Workspace *workspace, const char *path,
                                   Words *inputs) {
    Arena *arena = workspace->diags->arena;
    WORDS_ADD(arena, inputs, path);
    if (ends_with(path, ".o")) return as_operand(arena, path);

    const char *object = workspace_path(workspace, arena_printf(arena, "%zu.o", inputs->count));
    const char *depfile = arena_printf(arena, "%s.d", object);
    Words arguments = {0};
    words_extend(arena, &arguments, plan->cflags);
    WORDS_ADD(arena, &arguments, "-MMD", "-MT", "object", "-MF", depfile);
    WORDS_ADD(arena, &arguments, "-c", as_operand(arena, path), "-o", object);
    const char *task = arena_printf(arena, "compiling `%s`", path);
    if (!run_compiler(plan, workspace, arguments, task, false)) return NULL;

    Bytes rule = bytes_of("");
    read_file(arena, depfile, &rule);
    Words included = depfile_parse(arena, rule.data);
    VEC_EACH (header, included) {
        if (!words_contain(*inputs, *header)) WORDS_ADD(arena, inputs, *header);
    }
    return object;
}

// Sets `processor` if the compiler builds for another than rillc's own. One that cannot say is
// taken not to. False only if the build cannot go on.
static bool ask_for_target(const BuildPlan *plan, Workspace *workspace, const char **processor) {
    Arena *arena = workspace->diags->arena;
    Words command = {0};
    words_extend(arena, &command, plan->compiler);
    words_extend(arena, &command, plan->cflags);
    WORDS_ADD(arena, &command, "-dumpmachine");
    Finished finished;
    if (!workspace_run(workspace, command, &finished)) return false;
    if (finished.status == 0) *processor = cross_processor(arena, finished.output);
    return true;
}

static bool add_libraries(const BuildPlan *plan, Workspace *workspace, Words *arguments) {
    Arena *arena = workspace->diags->arena;
    const char *processor = NULL;
    if (plan->may_be_cross && !ask_for_target(plan, workspace, &processor)) return false;
    if (!processor && can_use_gold(arena, plan->cflags))
        WORDS_ADD(arena, arguments, "-fuse-ld=gold");
    words_extend(arena, arguments, plan->ldflags);
    if (!processor) {
        words_extend(arena, arguments, plan->runtime);
    } else if (!cross_add_runtime(workspace->diags, plan->prefix, processor, plan->uses_http,
                                  arguments)) {
        return false;
    }
    WORDS_ADD(arena, arguments, PROGRAM_LIBS);
    return true;
}

static bool add_link_arguments(const BuildPlan *plan, Workspace *workspace, Words *arguments,
                               Words *inputs) {
    Arena *arena = workspace->diags->arena;
    VEC_EACH (path, plan->extensions) {
        const char *object = build_extension(plan, workspace, *path, inputs);
        if (!object) return false;
        WORDS_ADD(arena, arguments, object);
    }
    return add_libraries(plan, workspace, arguments);
}

bool toolchain_build(const BuildPlan *plan, Workspace *workspace, Built *built) {
    Diags *diags = workspace->diags;
    Arena *arena = diags->arena;
    const char *source = workspace_path(workspace, "program.c");
    const char *output = workspace_path(workspace, "program");
    if (!write_file(arena, source, bytes_of(plan->c_text), MODE_DATA))
        return report_errno(diags, "write", source);

    *built = (Built){0};
    Words arguments = {0};
    WORDS_ADD(arena, &arguments, "-std=c11");
    words_extend(arena, &arguments, plan->cflags);
    // The temporary folder has a random name, which debugging information must not keep.
    WORDS_ADD(arena, &arguments, arena_printf(arena, "-fdebug-prefix-map=%s=.", workspace->folder));
    WORDS_ADD(arena, &arguments, source, "-o", output);
    if (plan->product == PRODUCT_OBJECT) {
        WORDS_ADD(arena, &arguments, "-c");
    } else if (!add_link_arguments(plan, workspace, &arguments, &built->inputs)) {
        return false;
    }
    if (!run_compiler(plan, workspace, arguments, "building the program", plan->hush_linker))
        return false;
    return read_file(arena, output, &built->bytes) ||
           report_errno(diags, "read the C compiler's output", output);
}
