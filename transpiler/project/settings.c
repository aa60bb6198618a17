// settings.c: holds a mount's settings against the rules of its package.
//
// The runtime's packages rely on this: what they get has every default, no unknown member and no
// null. Only a string with a variable in it is left for them to check.
#include "project/loader.h"

#include <math.h>
#include <string.h>

static bool is_among(const char *word, const char *choices) {
    for (const char *choice = choices; *choice; choice += strspn(choice, " ")) {
        size_t length = strcspn(choice, " ");
        if (strlen(word) == length && strncmp(word, choice, length) == 0) return true;
        choice += length;
    }
    return false;
}

static void check_string(Loader *loader, const Rule *rule, const Json *value) {
    if (rule->is_required && value->length == 0) {
        CONFIG_ERROR(loader, value, "`%s` cannot be empty", rule->name);
    } else if (rule->choices && !has_variable(value->text) &&
               !is_among(value->text, rule->choices)) {
        diag_help(CONFIG_ERROR(loader, value, "`%s` cannot be `%s`", rule->name, value->text),
                  "it is one of: %s", rule->choices);
    }
}

static void check_number(Loader *loader, const Rule *rule, const Json *value) {
    double n = value->number;
    if (rule->most != 0 && !(n >= rule->least && n <= rule->most)) {
        CONFIG_ERROR(loader, value, "`%s` must be from %g to %g", rule->name, rule->least,
                     rule->most);
    } else if (rule->most == 0 && !(n >= rule->least && n <= 0x1p53 && n == floor(n))) {
        CONFIG_ERROR(loader, value, "`%s` must be a whole number from %g up", rule->name,
                     rule->least);
    }
}

static const char *complete_each(Loader *loader, const Rule *rules, const Json *object) {
    Buffer text = {0};
    buffer_putc(&text, '{');
    VEC_EACH (member, object->items) {
        if (!expect_kind(loader, *member, JSON_IS_OBJECT)) continue;
        Span name = (*member)->key->span;
        buffer_printf(&text, "%s%s:%s", text.length > 1 ? "," : "", span_text(loader->arena, name),
                      complete_settings(loader, rules, *member, name));
    }
    buffer_putc(&text, '}');
    return buffer_finish(&text, loader->arena);
}

// The setting as JSON, or NULL if it has no value.
static const char *complete_setting(Loader *loader, const Rule *rule, const Json *value,
                                    Span owner) {
    if (!value || value->kind == JSON_IS_NULL) {
        if (rule->is_required)
            diag_error(loader->diags, owner, NULL, "%s needs the setting `%s`",
                       span_text(loader->arena, owner), rule->name);
        return rule->fallback;
    }
    if (rule->kind != JSON_IS_NULL && !expect_kind(loader, value, rule->kind)) return NULL;
    if (rule->kind == JSON_IS_STRING) check_string(loader, rule, value);
    if (rule->kind == JSON_IS_NUMBER) check_number(loader, rule, value);
    return rule->each ? complete_each(loader, rule->each, value)
                      : span_text(loader->arena, value->span);
}

// A misspelt limit or address would otherwise go unnoticed, and leave its default in force.
static void warn_of_unknown(Loader *loader, const Rule *rules, const Json *key) {
    Buffer known = {0};
    for (const Rule *rule = rules; rule->name; rule++)
        buffer_printf(&known, "%s%s", rule == rules ? "" : " ", rule->name);
    const char *names = buffer_finish(&known, loader->arena);
    if (is_among(key->text, names)) return;
    diag_help(
        diag_warning(loader->diags, key->span, NULL, "the setting `%s` is ignored", key->text),
        "the settings here are: %s", names);
}

const char *complete_settings(Loader *loader, const Rule *rules, const Json *settings, Span mount) {
    for (size_t i = 0; settings && i < settings->items.count; i++)
        warn_of_unknown(loader, rules, settings->items.items[i]->key);
    Span owner = settings ? settings->key->span : mount;
    Buffer text = {0};
    buffer_putc(&text, '{');
    for (const Rule *rule = rules; rule->name; rule++) {
        const char *value =
            complete_setting(loader, rule, json_member(settings, rule->name), owner);
        if (value)
            buffer_printf(&text, "%s\"%s\":%s", text.length > 1 ? "," : "", rule->name, value);
    }
    buffer_putc(&text, '}');
    return buffer_finish(&text, loader->arena);
}
