#include "lang/vector.h"

#include "core/interrupt.h"
#include "lang/method.h"

#include <math.h>

typedef struct {
    RillValue model;
    size_t count;
    float *components;
} Vector;

static const Vector *vector_of(RillValue v) { return v.object; }

static Vector *copy_vector(const float *components, size_t count, RillValue model) {
    size_t size = rill_array_size(count, sizeof(float));
    Vector *vector = rill_new(sizeof *vector);
    *vector = (Vector){model, count, memcpy(rill_alloc_bytes(size), components, size)};
    return vector;
}

RillValue rill_vector(const float *components, size_t count, RillValue model) {
    if (count == 0)
        rill_halt(RILL_NOWHERE, RILL_INVALID_INPUT, "a vector needs at least one component");
    return (RillValue){RILL_VECTOR, {.object = copy_vector(components, count, model)}};
}

const float *rill_vector_components(RillValue vector, size_t *count) {
    *count = vector_of(vector)->count;
    return vector_of(vector)->components;
}

bool rill_same_vector(RillValue a, RillValue b) {
    const Vector *x = vector_of(a), *y = vector_of(b);
    if (x->count != y->count || !rill_same_string(x->model, y->model)) return false;
    for (size_t i = 0; i < x->count; i++)
        if (x->components[i] != y->components[i]) return false;
    return true;
}

void rill_format_vector(RillText *text, RillValue vector) {
    rill_text_printf(text, "vector(%.*s, %zud)", RILL_SPELL(vector_of(vector)->model),
                     vector_of(vector)->count);
}

// Methods. Sums are taken in double precision.

static const Vector *checked(RillAt at, const char *method, RillValue v) {
    rill_check_receiver(at, method, v, RILL_IS(VECTOR));
    return vector_of(v);
}

// The other vector of `.dot`, `.distance` or `.similarity`, once both are checked.
static const Vector *partner(RillAt at, const char *method, RillValue self, RillArgs args) {
    size_t count = checked(at, method, self)->count;
    const Vector *other = vector_of(rill_method_operand(at, method, args, RILL_IS(VECTOR)));
    if (other->count != count)
        rill_halt_fatal(at, RILL_R003, "`.%s` needs a vector of %zu dimensions, got one of %zu",
                        method, count, other->count);
    return other;
}

static double dot(const Vector *a, const Vector *b) {
    double sum = 0;
    for (size_t i = 0; i < a->count; i++) sum += (double)a->components[i] * b->components[i];
    return sum;
}

static double norm(const Vector *vector) { return sqrt(dot(vector, vector)); }

static RillValue normalized(const Vector *vector) {
    double length = norm(vector);
    Vector *unit = copy_vector(vector->components, vector->count, vector->model);
    for (size_t i = 0; length != 0 && i < unit->count; i++)
        unit->components[i] = (float)(unit->components[i] / length);
    return (RillValue){RILL_VECTOR, {.object = unit}};
}

RILL_PROPERTY(dimensions, rill_number((double)checked(at, "dimensions", self)->count))
RILL_PROPERTY(model, checked(at, "model", self)->model)
RILL_PROPERTY(norm, rill_number(norm(checked(at, "norm", self))))
RILL_PROPERTY(normalize, normalized(checked(at, "normalize", self)))

RillValue rill_method_dot(RillAt at, RillValue self, RillArgs args) {
    return rill_number(dot(vector_of(self), partner(at, "dot", self, args)));
}

RillValue rill_method_similarity(RillAt at, RillValue self, RillArgs args) {
    const Vector *other = partner(at, "similarity", self, args);
    double lengths = norm(vector_of(self)) * norm(other);
    return rill_number(lengths == 0 ? 0 : dot(vector_of(self), other) / lengths);
}

RillValue rill_method_distance(RillAt at, RillValue self, RillArgs args) {
    const Vector *other = partner(at, "distance", self, args);
    double sum = 0;
    for (size_t i = 0; i < other->count; i++) {
        double gap = (double)vector_of(self)->components[i] - other->components[i];
        sum += gap * gap;
    }
    return rill_number(sqrt(sum));
}
