/**
 * @file The shapes that several rules of grammar.js share.
 */

// A line may end here.
const wrap = $ => optional($._line_end);

// A line may not end here, but it is the compiler that says so.
const unwrapped = $ => optional(alias($._line_end, $.stray_line_end));

const separated = (rule, separator) => seq(rule, repeat(seq(separator, rule)));
const commaSeparated = rule => seq(separated(rule, ','), optional(','));
const asIdentifier = ($, words) => alias(choice(...words), $.identifier);

// Overrides greed: nothing after this can make it part of a larger expression.
const complete = rule => prec.right(1, rule);

// Items that may each have a line of their own, and a comma after the last.
const items = ($, item, first = item) => seq(
  first, wrap($),
  repeat(seq(',', wrap($), item, wrap($))),
  optional(seq(',', wrap($))),
);

const collection = ($, keyword, item) =>
  seq(keyword, token.immediate('['), wrap($), optional(items($, item)), ']');

const entry = ($, key) => seq(field('key', key), ':', field('value', $._expression));

const binary = ($, left, operator, right) => seq(
  field('left', left), field('operator', operator), wrap($), field('right', right),
);

// Unlike most conditionals, which `wrappedConditional` makes, the `?` must be on the same line.
const conditional = (condition, branches) => seq(field('condition', condition), branches);

const wrappedConditional = ($, condition) =>
  conditional(condition, seq(optional($._line_end_before_question), $._branches));

const branches = ($, consequence) => seq(
  '?', field('consequence', consequence), wrap($),
  optional(seq(
    '!', wrap($), field('alternative', choice($._body, alias($._else_if, $.conditional))),
  )),
);

const withDefault = ($, value) =>
  seq(field('value', value), '??', field('default', $._default));

const fieldAccess = ($, object, key) =>
  seq(field('object', object), alias($._field_dot, '.'), field('key', key));

const method = $ =>
  seq('.', field('name', $.identifier), optional(field('arguments', $.arguments)));

const annotationKey = $ => seq('.', '^', field('key', $.identifier));

const typeSuffix = ($, type) => seq(':', optional(field('check', '?')), field('type', type));

const preferShift = rule => (rule.type === 'PREC_RIGHT' ? rule : prec.right(rule));

const greedy = rules => Object.fromEntries(
  Object.entries(rules).map(([name, rule]) => [name, $ => preferShift(rule($))]),
);

module.exports = {
  annotationKey, asIdentifier, binary, branches, collection, commaSeparated, complete,
  conditional, entry, fieldAccess, greedy, items, method, separated, typeSuffix, unwrapped,
  withDefault, wrap, wrappedConditional,
};
