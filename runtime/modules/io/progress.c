#include "modules/io/progress.h"

#include "core/interrupt.h"
#include "core/output.h"
#include "core/text.h"
#include "modules/file_names.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_DELAY = 2, REDRAW_DELAY = 0.2; // In seconds.

// Of several sources that are open at once, only the first to be slow has a bar.
static const RillProgress *shown;

static bool is_wanted(void) {
    static enum { UNKNOWN, YES, NO } wanted;
    if (wanted == UNKNOWN) {
        const char *setting = getenv("RILL_PROGRESS");
        wanted = isatty(STDERR_FILENO) && !(setting && strcmp(setting, "0") == 0) ? YES : NO;
    }
    return wanted == YES;
}

// A job in the background would write over whatever its user is doing.
static bool is_in_foreground(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground <= 0 || foreground == getpgrp();
}

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

// 0 for a pipe.
static uint64_t position_of(int fd) {
    off_t position = lseek(fd, 0, SEEK_CUR);
    return position < 0 ? 0 : position;
}

static uint64_t size_of_all(RillValue paths) {
    uint64_t total = 0;
    for (size_t i = 0; i < rill_length(paths); i++) {
        struct stat file;
        const char *path = rill_path_on_disk(rill_c_string(RILL_NOWHERE, rill_item(paths, i)));
        if (stat(path, &file) == 0 && S_ISREG(file.st_mode)) total += file.st_size;
    }
    return total;
}

// Drawing

static void add_bytes(RillText *text, double bytes) {
    static const char *const units[] = {"kB", "MB", "GB", "TB"};
    size_t unit = 0;
    for (bytes /= 1000; bytes >= 999.95 && unit + 1 < sizeof units / sizeof *units; unit++)
        bytes /= 1000;
    rill_text_printf(text, "%.1f %s", bytes, units[unit]);
}

// As in ` 45%  1.2 GB of 2.6 GB  480.0 MB/s  0:03 left`.
static void add_figures(RillText *text, double done, double total, double elapsed) {
    rill_text_printf(text, "%3d%%  ", (int)(100 * done / total));
    add_bytes(text, done);
    rill_text_add_c(text, " of ");
    add_bytes(text, total);
    rill_text_add_c(text, "  ");
    add_bytes(text, done / elapsed);
    long left = (long)((total - done) / done * elapsed + 0.5);
    rill_text_printf(text, "/s  %ld:%02ld left", left / 60, left % 60);
}

static size_t terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

// The line never reaches the last column, since a line that wraps could not be erased.
static void draw(double done, double total, double elapsed) {
    enum { BAR_WIDTH = 24 };
    RillText figures = {0}, line = {0};
    add_figures(&figures, done, total, elapsed);
    size_t room = terminal_width() - 1;
    if (figures.length + BAR_WIDTH + strlen("[] ") <= room) {
        rill_text_add_char(&line, '[');
        for (int i = 0; i < BAR_WIDTH; i++)
            rill_text_add_char(&line, i < (int)(BAR_WIDTH * done / total) ? '#' : '.');
        rill_text_add_c(&line, "] ");
    }
    rill_text_add_string(&line, rill_text_view(&figures));
    rill_status_show(line.data, line.length < room ? line.length : room);
}

void rill_progress_update(RillProgress *progress, int fd, RillValue later) {
    if (!is_wanted()) return;
    double now = seconds_now();
    if (progress->started == 0) *progress = (RillProgress){now, now + FIRST_DELAY, 0, 0};
    if (now < progress->due || (shown && shown != progress)) return;
    progress->due = now + REDRAW_DELAY;

    struct stat file;
    if (fstat(fd, &file) != 0 || !S_ISREG(file.st_mode) || !is_in_foreground()) return;
    if (progress->total == 0)
        progress->total = progress->finished + file.st_size + size_of_all(later);
    uint64_t done = progress->finished + position_of(fd);
    if (done > progress->total) progress->total = done; // A log may grow while it is read.
    if (done == 0) return;
    shown = progress;
    draw((double)done, (double)progress->total, now - progress->started);
}

void rill_progress_leave_file(RillProgress *progress, int fd) {
    if (!is_wanted()) return;
    progress->finished += position_of(fd);
    if (shown != progress) return;
    shown = NULL;
    progress->due = 0; // The next file's first piece draws it again.
    rill_status_erase();
}
