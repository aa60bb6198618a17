# Builds a script by way of C, with rillc and rill.pc installed.
#
#   make && ./wordfreq < Makefile
RILLC ?= rillc
CFLAGS ?= -O2 -Wall -Wextra

wordfreq: wordfreq.c
	$(CC) $(CFLAGS) $(LDFLAGS) $< -o $@ $(shell pkg-config --cflags --libs rill)

wordfreq.c: wordfreq.rill
	$(RILLC) --emit-c -MF wordfreq.d $< -o $@

# Names the modules, so that a change to one rebuilds the program.
-include wordfreq.d

.PHONY: clean
clean:
	$(RM) wordfreq wordfreq.c wordfreq.d
