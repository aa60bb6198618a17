#include "driver/workspace.h"

#include "driver/files.h"
#include "driver/report.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static bool is_ignored(int signal_number) {
    struct sigaction action;
    return sigaction(signal_number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static void hold_signals(Workspace *workspace) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    sigemptyset(&workspace->held);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        if (!is_ignored(fatal[i])) sigaddset(&workspace->held, fatal[i]);
    }
    // Were it ignored, children would vanish without a status.
    signal(SIGCHLD, SIG_DFL);
    sigaddset(&workspace->held, SIGCHLD);
    sigprocmask(SIG_BLOCK, &workspace->held, &workspace->saved_mask);
    // A write past `ulimit -f` then fails as one to a full disk does.
    workspace->saved_on_file_limit = signal(SIGXFSZ, SIG_IGN);
}

static void release_signals(const Workspace *workspace) {
    signal(SIGXFSZ, workspace->saved_on_file_limit);
    if (workspace->interruption) raise(workspace->interruption);
    sigprocmask(SIG_SETMASK, &workspace->saved_mask, NULL);
}

bool workspace_open(Workspace *workspace, Diags *diags) {
    const char *parent = environment_or("TMPDIR", "/tmp");
    // A leading `./` keeps a relative path from being read as an option.
    char *folder =
        arena_printf(diags->arena, "%s%s/rillc-XXXXXX", *parent == '/' ? "" : "./", parent);
    *workspace = (Workspace){.diags = diags, .folder = folder};
    hold_signals(workspace);
    if (mkdtemp(folder)) return true;

    report_errno(diags, "make a temporary folder in", parent);
    release_signals(workspace);
    return report_help(diags, "set TMPDIR to a folder that can be written");
}

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *place) {
    (void)info, (void)type, (void)place;
    remove(path);
    return 0;
}

void workspace_close(Workspace *workspace) {
    enum { OPEN_FOLDERS = 8 };
    nftw(workspace->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    if (workspace->interruption) {
        report_error(workspace->diags, "the build was interrupted; nothing was written");
        report_flush(workspace->diags);
    }
    release_signals(workspace);
}

const char *workspace_path(const Workspace *workspace, const char *name) {
    return arena_printf(workspace->diags->arena, "%s/%s", workspace->folder, name);
}

static Words child_environment(const Workspace *workspace) {
    Arena *arena = workspace->diags->arena;
    Words variables = {0};
    WORDS_ADD(arena, &variables, arena_printf(arena, "TMPDIR=%s", workspace->folder));
    for (char **variable = environ; *variable; variable++) {
        if (!starts_with(*variable, "TMPDIR=")) WORDS_ADD(arena, &variables, *variable);
    }
    return variables;
}

// The child leads a process group, so that it can be ended together with its own children.
static bool spawn(const Workspace *workspace, Words command, int output, pid_t *child) {
    Arena *arena = workspace->diags->arena;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);

    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &workspace->saved_mask);

    char *const *argv = words_to_vector(arena, command);
    int error = posix_spawnp(child, argv[0], &actions, &attributes, argv,
                             words_to_vector(arena, child_environment(workspace)));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    errno = error;
    return error == 0;
}

static int wait_for(Workspace *workspace, pid_t child) {
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        int arrived = sigwaitinfo(&workspace->held, NULL);
        if (arrived < 0 || arrived == SIGCHLD) continue;
        workspace->interruption = arrived;
        kill(-child, SIGKILL); // Its files are ours to remove, so it need not tidy up.
    }
    return status;
}

bool workspace_run(Workspace *workspace, Words command, Finished *finished) {
    // In memory, so that a full disk cannot swallow the complaint about it.
    int output = memfd_create("output", MFD_CLOEXEC);
    pid_t child = 0;
    bool started = output >= 0 && spawn(workspace, command, output, &child);
    if (started) {
        Bytes text = bytes_of("");
        finished->status = wait_for(workspace, child);
        read_descriptor(workspace->diags->arena, output, &text);
        finished->output = text.data;
    } else {
        report_errno(workspace->diags, "run", command.items[0]);
    }
    if (output >= 0) close(output);
    return started && !workspace->interruption;
}
