#include "ir/ir.h"

void visit_block(const Block *block, Visitor visit, void *context) {
    VEC_EACH (instr, block->instrs) {
        visit(*instr, context);
        visit_block(&(*instr)->body, visit, context);
        visit_block(&(*instr)->otherwise, visit, context);
    }
}

bool is_idle(const Instr *instr) {
    if (instr->kind == IR_CELL) return !instr->cell.needed;
    return instr->kind == IR_STORE && !instr->args.items[0]->definition->cell.needed;
}

bool only_tests(const Instr *instr) {
    if (instr->kind != IR_PRIM) return false;
    switch (instr->prim) {
    case PRIM_REQUIRE_VALID:
    case PRIM_REQUIRE_JSON:
    case PRIM_REQUIRE_SET:
    case PRIM_REQUIRE_KIND:
    case PRIM_REQUIRE_PARAMETER:
    case PRIM_IS: return true;
    default: return false;
    }
}

Lambda *known_lambda(const Var *var) {
    // Cells can refer to each other in a circle, so the search is cut short.
    enum { MAX_STEPS = 16 };
    for (int step = 0; step < MAX_STEPS && var->definition; step++) {
        const Instr *definition = var->definition;
        if (definition->kind == IR_CLOSURE) return definition->lambda;
        if (is_prim(definition, PRIM_DESCRIBE)) {
            var = definition->args.items[0];
            continue;
        }
        if (definition->kind != IR_LOAD) return NULL;
        const Vars *stored = &definition->args.items[0]->definition->cell.stored;
        if (stored->count != 1) return NULL;
        var = stored->items[0];
    }
    return NULL;
}
