#include "core/provenance.h"

#include "core/unwind.h"

// A `guard` deep in a recursion raises many halts, so each looks only this far up the chain.
enum { MOST_LINKS_SEARCHED = 64 };

// The address of this function is also what tells a witness from the other links of the chain.
static void unwind_witness(void *data) {
    const RillWitness *witness = data;
    if (witness->unwound) witness->unwound(witness->data);
}

void rill_witness_enter(RillWitness *witness, RillLocate locate, void (*unwound)(void *data),
                        void *data) {
    witness->locate = locate;
    witness->unwound = unwound;
    witness->data = data;
    rill_defer(&witness->link, unwind_witness, witness);
}

bool rill_locate_saved(void *data, RillProvenance *provenance) {
    *provenance = *(const RillProvenance *)data;
    return provenance->file != NULL;
}

const RillProvenance *rill_current_provenance(void) {
    const RillCleanup *link = *(RillCleanup **)rill_chain_root();
    for (int i = 0; link && i < MOST_LINKS_SEARCHED; link = link->outer, i++) {
        if (link->run != unwind_witness) continue;
        const RillWitness *witness = link->data;
        RillProvenance found;
        if (!witness->locate(witness->data, &found)) continue;
        RillProvenance *kept = rill_alloc(sizeof *kept);
        *kept = found;
        return kept;
    }
    return NULL;
}
