#include "async/gate.h"

typedef struct RillTicket {
    RillGate *gate;
    RillEvent called;
    bool admitted;
    TAILQ_ENTRY(RillTicket) line;
} Ticket;

static void admit_next(RillGate *gate) {
    Ticket *ticket = TAILQ_FIRST(&gate->line);
    if (!ticket || gate->room == 0) return;
    TAILQ_REMOVE(&gate->line, ticket, line);
    gate->room--;
    ticket->admitted = true;
    rill_notify(&ticket->called);
}

static void leave(void *data) {
    Ticket *ticket = data;
    if (!ticket->admitted) {
        TAILQ_REMOVE(&ticket->gate->line, ticket, line);
        return;
    }
    ticket->gate->room++;
    admit_next(ticket->gate);
}

RillValue rill_through_gate(RillAt at, RillGate *gate, RillValue (*function)(RillAt, RillArgs),
                            RillArgs args) {
    Ticket ticket = {.gate = gate};
    TAILQ_INSERT_TAIL(&gate->line, &ticket, line);
    RillCleanup cleanup;
    rill_defer(&cleanup, leave, &ticket);
    admit_next(gate);
    rill_wait(at, &ticket.called);
    RillValue result = function(at, args);
    rill_undefer(&cleanup);
    leave(&ticket);
    return result;
}
