#include "modules/io/input.h"

#include "async/readable.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

// What an input reads while it has no file.
static RillDecoder no_file = {.ended = true};

static bool is_standard_input(RillValue path) {
    return rill_string_is(path, "-") || rill_string_is(path, "/dev/stdin");
}

static void check_path(RillAt at, RillValue path) {
    if (rill_kind(path) != RILL_STRING) {
        rill_halt(at, RILL_INVALID_INPUT, "a path in a source must be a string, got %s",
                  rill_type_name(path));
    }
    if (is_standard_input(path)) return;
    const char *name = rill_c_string(at, path);
    if (access(rill_permit_read(at, name), R_OK) != 0) rill_halt_on_file(at, "read", name, errno);
}

static RillValue paths_of(RillValue source) {
    if (rill_kind(source) == RILL_STRING) return rill_list(&source, 1);
    if (rill_kind(source) == RILL_LIST && rill_length(source) > 0) return source;
    return paths_of(RILL_TEXT("-"));
}

RillInput rill_input(RillAt at, RillValue source) {
    RillValue paths = paths_of(source);
    for (size_t i = 0; i < rill_length(paths); i++) check_path(at, rill_item(paths, i));
    return (RillInput){.paths = paths, .decoder = &no_file};
}

static void open_standard_input(RillAt at, RillInput *input) {
    static RillDecoder decoder;
    if (!decoder.name) decoder = rill_decoder(at, "stdin");
    input->decoder = &decoder;
    input->fd = STDIN_FILENO;
}

static void open_file(RillAt at, RillInput *input, const char *name) {
    input->fd = open(rill_permit_read(at, name), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (input->fd < 0) rill_halt_on_file(at, "read", name, errno);
    input->owns_fd = true;
    input->decoder = rill_alloc(sizeof(RillDecoder));
    *input->decoder = rill_decoder(at, name);
}

bool rill_input_next_file(RillAt at, RillInput *input) {
    rill_input_close(input);
    if (rill_length(input->paths) == 0) return false;

    RillValue path = rill_item(input->paths, 0);
    input->paths = rill_sublist(input->paths, 1, rill_length(input->paths) - 1);
    if (is_standard_input(path)) {
        open_standard_input(at, input);
    } else {
        open_file(at, input, rill_c_string(at, path));
    }
    return true;
}

void rill_input_close(void *input) {
    RillInput *self = input;
    if (self->owns_fd) close(self->fd);
    self->owns_fd = false;
    self->decoder = &no_file;
}

static void read_more(RillAt at, RillInput *input) {
    RillDecoder *decoder = input->decoder;
    rill_poll(at);
    rill_wait_readable(at, input->fd);
    // Meanwhile, another body may have disposed of this input or read standard input to its end.
    if (input->decoder->ended) return;

    size_t size;
    char *room = rill_decoder_room(decoder, &size);
    ssize_t count = read(input->fd, room, size);
    if (count > 0) {
        rill_decoder_commit(decoder, count);
    } else if (count == 0) {
        rill_decoder_end(decoder);
    } else if (errno != EINTR && errno != EAGAIN) {
        rill_halt_on_file(at, "read", decoder->name, errno);
    }
}

RillValue rill_input_wait_for_line(RillAt at, RillInput *input) {
    RillValue line = rill_unset();
    while (!rill_is_set(line) && !input->decoder->ended) {
        read_more(at, input);
        line = rill_decoder_line(input->decoder);
    }
    return line;
}

void rill_input_read_files(RillAt at, RillValue source, RillTakeText take, void *data) {
    RillInput input = rill_input(at, source);
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_input_close, &input);
    while (rill_input_next_file(at, &input)) {
        while (!input.decoder->ended) read_more(at, &input);
        take(at, input.decoder->name, rill_decoder_rest(input.decoder), data);
    }
    rill_undefer(&cleanup);
}
