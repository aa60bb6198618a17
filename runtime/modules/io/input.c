#include "modules/io/input.h"

#include "async/readable.h"
#include "async/stream.h"
#include "core/interrupt.h"
#include "core/list.h"
#include "core/text.h"
#include "modules/io/inflate.h"
#include "modules/paths.h"
#include "modules/permissions.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

// What an input reads while it has no file.
static RillInputFile no_file = {.decoder.ended = true};
static RillInputFile standard_input;

static bool names_standard_input(RillValue path) {
    return rill_string_is(path, "-") || rill_string_is(path, "/dev/stdin");
}

static void check_path(RillAt at, RillValue path) {
    if (rill_kind(path) != RILL_STRING) {
        rill_halt(at, RILL_INVALID_INPUT, "a path in a source must be a string, got %s",
                  rill_type_name(path));
    }
    if (names_standard_input(path)) return;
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
    return (RillInput){.paths = paths, .file = &no_file, .decoder = &no_file.decoder};
}

RillValue rill_input_stream(RillAt at, const RillStreamClass *stream_class, RillInput *input,
                            RillLocate locate, const struct RillChunkFormat *format) {
    input->format = format;
    RillValue stream = rill_stream_of_records(at, stream_class, input, locate);
    rill_stream_expose_reader(stream);
    return stream;
}

bool rill_is_standard_input(const RillInputFile *file) { return file == &standard_input; }

static void switch_to(RillInput *input, RillInputFile *file) {
    input->file = file;
    input->decoder = &file->decoder;
}

static RillInputFile *open_standard_input(RillAt at) {
    if (!standard_input.decoder.name)
        standard_input = (RillInputFile){.decoder = rill_decoder(at, "stdin"), .fd = STDIN_FILENO};
    return &standard_input;
}

static RillInputFile *open_file(RillAt at, const char *name) {
    RillInputFile *file = rill_alloc(sizeof *file);
    file->decoder = rill_decoder(at, name);
    file->fd = open(rill_permit_read(at, name), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (file->fd < 0) rill_halt_on_file(at, "read", name, errno);
    return file;
}

bool rill_input_next_file(RillAt at, RillInput *input) {
    rill_input_close(input);
    if (rill_length(input->paths) == 0) return false;

    RillValue path = rill_item(input->paths, 0);
    input->paths = rill_sublist(input->paths, 1, rill_length(input->paths) - 1);
    switch_to(input, names_standard_input(path) ? open_standard_input(at)
                                                : open_file(at, rill_c_string(at, path)));
    return true;
}

void rill_input_close(void *input) {
    RillInputFile *file = ((RillInput *)input)->file;
    if (file->supplier) file->supplier->close(file->supplier);
    switch_to(input, &no_file);
    if (file == &no_file) return;
    rill_progress_leave_file(&((RillInput *)input)->progress, file->fd);
    if (file == &standard_input) return;
    if (file->inflater) rill_inflater_release(file->inflater);
    close(file->fd);
}

int rill_input_descriptor(const RillInputFile *file) {
    return file->inflater ? rill_inflater_output(file->inflater) : file->fd;
}

// Looks at the first bytes of a file, or of what it decompresses to. Gives how many of them are
// text for the decoder: all or none. Bytes that are refused stay, and refuse the next reader too.
static size_t judge_start(RillAt at, RillInputFile *file, const char *bytes, bool ended) {
    const char *name = file->decoder.name;
    const RillFileFormat *format = rill_file_format(bytes, file->unjudged);
    if (format && (!format->compression || file->inflater)) {
        rill_help("%s", format->help);
        rill_halt(at, RILL_INVALID_INPUT, "%s%s is %s, not text", name,
                  file->inflater ? ", once decompressed," : "", format->name);
    }
    if (!format && !ended && rill_may_start_file_format(bytes, file->unjudged)) return 0;
    if (format) {
        file->inflater = rill_inflater_start(format->compression, file->fd, bytes, file->unjudged);
        if (!file->inflater) rill_halt_on_file(at, "decompress", name, errno);
    }
    size_t count = format ? 0 : file->unjudged;
    file->is_text = !format;
    file->unjudged = 0;
    return count;
}

// A piece at a time, so that nothing is said of bytes that the script never comes to.
static void decode_unread(RillInputFile *file) {
    enum { PIECE_SIZE = 1 << 15 };
    size_t left = rill_length(file->unread), size = left < PIECE_SIZE ? left : PIECE_SIZE;
    rill_decoder_feed(&file->decoder, file->unread.text, size);
    file->unread = size < left ? rill_substring(file->unread, size, left - size) : rill_unset();
}

static void read_descriptor(RillAt at, RillInput *input) {
    RillInputFile *file = input->file;
    int fd = rill_input_descriptor(file);
    rill_wait_readable(at, fd);
    // Meanwhile, another body may have disposed of this input, or read standard input to its end or
    // found it to be compressed.
    if (input->decoder->ended || fd != rill_input_descriptor(file)) return;

    size_t size;
    char *room = rill_decoder_room(&file->decoder, &size);
    ssize_t count = read(fd, room + file->unjudged, size - file->unjudged);
    if (count < 0) {
        if (errno == EINTR || errno == EAGAIN) return;
        rill_halt_on_file(at, "read", file->decoder.name, errno);
    }
    bool ended = count == 0;
    if (ended && file->inflater) rill_inflater_check(at, file->inflater, file->decoder.name);
    if (!file->is_text) {
        file->unjudged += count;
        count = (ssize_t)judge_start(at, file, room, ended);
        if (!file->is_text) return;
    }
    if (count > 0) rill_decoder_commit(&file->decoder, count);
    if (ended) rill_decoder_end(&file->decoder);
}

void rill_input_read_more(RillAt at, RillInput *input) {
    rill_progress_update(&input->progress, input->file->fd, input->paths);
    rill_poll(at);
    RillInputFile *file = input->file;
    if (file->supplier)
        file->supplier->supply(at, file->supplier);
    else if (rill_length(file->unread) > 0)
        decode_unread(file);
    else
        read_descriptor(at, input);
}

bool rill_input_locate_line(void *input, RillProvenance *provenance) {
    return rill_decoder_locate(((RillInput *)input)->decoder, provenance);
}

RillValue rill_input_wait_for_line(RillAt at, RillInput *input) {
    RillValue line = rill_unset();
    while (!rill_is_set(line) && !input->decoder->ended) {
        rill_input_read_more(at, input);
        line = rill_decoder_line(input->decoder);
    }
    return line;
}

void rill_input_read_files(RillAt at, RillValue source, RillTakeText take, void *data) {
    RillInput input = rill_input(at, source);
    RillCleanup cleanup;
    rill_defer(&cleanup, rill_input_close, &input);
    while (rill_input_next_file(at, &input)) {
        while (!input.decoder->ended) rill_input_read_more(at, &input);
        take(at, input.decoder->name, rill_decoder_rest(input.decoder), data);
    }
    rill_undefer(&cleanup);
}
