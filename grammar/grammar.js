/**
 * @file The grammar of rill v0.20 and its older forms.
 *
 * Two ideas shape it.
 *
 * Every rule is greedy: where a token could either continue a construct or begin the next one, it
 * continues. That matters because statements need no separator, and because a closure, a
 * conditional or a `??` default can end in any expression.
 *
 * A line end is a token, and is allowed only where a rule says `wrap`. The scanner
 * (src/scanner.c) withholds it before a line that continues the one above.
 *
 * The generator cannot share states between contexts that differ in which of the scanner's tokens
 * may come next. So the same three may follow every expression (see `unwrapped`), and the others
 * never begin one. The same holds for a token that begins with another, as `??` does with `?`.
 * Breaking this rule multiplies the size of the parser.
 *
 * What is easier to explain than to refuse, such as an unknown option or a reserved word used as a
 * name, is accepted here and reported by the compiler.
 */

/// <reference types="tree-sitter-cli/dsl" />

const {
  annotationKey, asIdentifier, binary, branches, collection, commaSeparated, complete,
  conditional, entry, fieldAccess, greedy, items, method, separated, typeSuffix, unwrapped,
  withDefault, wrap, wrappedConditional,
} = require('./shapes');

const CONSTRUCTOR_NAMES = ['list', 'dict', 'tuple', 'ordered', 'stream'];
const TYPE_NAMES = [
  ...CONSTRUCTOR_NAMES,
  'any', 'atom', 'bool', 'closure', 'datetime', 'duration', 'iterator', 'number', 'string', 'type',
  'vector',
];

// Keywords only when a bracket follows; otherwise ordinary names.
const SOFT_KEYWORDS = [...CONSTRUCTOR_NAMES, 'timeout', 'use'];
const STAGE_KEYWORDS = ['each', 'map', 'filter', 'fold', 'destruct', 'slice'];

module.exports = grammar({
  name: 'rill',

  word: $ => $.identifier,

  extras: $ => [/[ \t\r]/, $._gap, $.comment],

  // In the order of `enum Token` in src/scanner.c, which describes them.
  externals: $ => [
    $._line_end,
    $._line_end_before_question,
    $._gap,
    $._field_dot,
    $._dangling_dot,
    $._union_bar,
    $._signature_ahead,
    $._limit_caret,
    $._line_text,
    $._braced_text,
    $._triple_text,
    $._paired_braces,
    $._interpolation_start,
    $._interpolation_ended,
    $.frontmatter_content,
    $.comment,
    $._error_recovery,
  ],

  rules: {
    ...greedy({
      // Statements

      script: $ => seq(
        wrap($),
        optional(seq($.frontmatter, wrap($))),
        repeat(seq(repeat1($._statement), $._line_end)),
      ),

      frontmatter: $ => seq('---', $.frontmatter_content, '---'),

      block: $ => seq('{', wrap($), repeat(seq($._statement, wrap($))), '}'),

      _statement: $ => choice($._expression, $.annotated_statement, $.assert),

      annotated_statement: $ => seq($._statement_annotation, field('statement', $._statement)),

      _statement_annotation: $ => complete(seq(field('annotation', $.annotation), wrap($))),

      annotation: $ => seq(
        '^', '(', optional(commaSeparated(seq($._annotation_item, unwrapped($)))), ')',
      ),

      _annotation_item: $ => choice(
        alias($._named_annotation, $.entry),
        $.spread,
        field('description', $._expression),
      ),

      _named_annotation: $ => entry($, $._key_name),

      assert: $ => seq(
        'assert',
        field('condition', choice(
          $._bracketed_condition,
          $._expression,
          alias($._implicit_type_test, $.type_test),
        )),
        optional(field('message', $._string)),
      ),

      _bracketed_condition: $ => complete(choice($.group, $.block)),

      _implicit_type_test: $ => typeSuffix($, $._type),

      error: $ => seq('error', optional(field('message', $._string))),

      // Pipelines

      _expression: $ => choice($.jump, $.error, $._head, $.pipeline, $.stray_operator),

      // The compiler refuses this. It is here so that both operators may follow every expression.
      stray_operator: $ => prec.right(-1, seq(
        choice($.jump, $.error, $.pipeline), field('operator', choice('??', '||')), $._expression,
      )),

      jump: _ => choice('break', 'continue', 'return', 'yield'),

      pipeline: $ => seq(field('head', $._head), repeat1($._stage)),

      _stage: $ => choice(seq('->', $._target), $.capture, $.limit),

      capture: $ => seq(field('operator', choice('=>', ':>')), $._binding),

      _binding: $ => seq(field('name', $.variable), optional(seq(':', field('type', $._type)))),

      limit: $ => seq(
        alias($._limit_caret, '^'),
        '(', 'limit', ':', field('count', $._expression), unwrapped($), ')',
      ),

      _target: $ => choice(
        $.jump,
        $.assert,
        $.error,
        $.closure,
        $._reference,
        $._string,
        $._callable,
        $._method_chain,
        $.annotation_key,
        $._table,
        $._common_target,
        $.iteration,
        $.destruct,
        $.slice,
        $.chain,
        $.use,
        $.pass,
        $.timeout,
        asIdentifier($, STAGE_KEYWORDS),
        alias($._stage_call, $.call),
        alias($._variable_stage_call, $.call),
        alias($._table_default, $.default),
        alias($._method_conditional, $.conditional),
        alias($._typed_target, $.type_test),
      ),

      _common_target: $ => choice(
        $.block,
        $.group,
        $._loop,
        $._negated,
        alias($._seeded_target, $.seeded_loop),
        alias($._open_conditional, $.conditional),
        alias($._closed_conditional, $.conditional),
      ),

      _typed_target: $ => choice(
        typeSuffix($, choice($._type, $.resolved_stream_type)),
        seq(field('value', $._common_target), typeSuffix($, $._type)),
      ),

      _seeded_target: $ => seq(field('seed', choice($.block, $.group)), field('loop', $._loop)),

      _table: $ => choice($.list, $.dict),

      _table_default: $ => withDefault($, $._table),

      _stage_call: $ => seq(
        field('function', choice(
          asIdentifier($, ['destruct', 'slice']),
          alias($._stage_scope, $.scoped_identifier),
        )),
        field('arguments', $.arguments),
      ),

      _stage_scope: $ => seq(asIdentifier($, STAGE_KEYWORDS), repeat1(seq('::', $.identifier))),

      _variable_stage_call: $ => seq(
        field('function', choice(
          $.variable,
          $.pipe_value,
          alias($._called_field, $.field_access),
        )),
        field('arguments', $.arguments),
      ),

      _called_field: $ => seq(field('object', $._dotted_path), '.', field('key', $.identifier)),

      _method_chain: $ => choice(
        $.presence_probe,
        alias($._chained_method, $.method_call),
        alias($._chained_annotation, $.annotation_access),
      ),

      presence_probe: _ => '.?',

      _chained_method: $ => seq(optional(field('receiver', $._method_chain)), method($)),

      _chained_annotation: $ => seq(optional(field('receiver', $._method_chain)), annotationKey($)),

      destruct: $ => seq(
        choice(seq('destruct', token.immediate('<')), seq('*', '<')),
        optional(commaSeparated(choice($.pattern, $.wildcard, $.destruct))),
        '>',
      ),

      pattern: $ => seq(
        optional(seq(field('key', choice($.identifier, $._string, $.number, $.boolean)), ':')),
        $._binding,
      ),

      slice: $ => seq(
        'slice', token.immediate('<'),
        optional(field('start', $._slice_bound)),
        ':', optional(field('stop', $._slice_bound)),
        optional(seq(':', optional(field('step', $._slice_bound)))),
        '>',
      ),

      _slice_bound: $ => choice($.number, $.negative_number, $._path, $.group),

      // Older forms of stages

      chain: $ => seq('@', '[', wrap($), optional(items($, $._element)), ']'),

      // With arguments and no body this may be a plain call, as `filter({ $ > 1 })` is.
      iteration: $ => choice(
        seq(
          field('operator', choice('each', 'map', 'filter', 'fold')),
          choice(field('arguments', $.arguments), field('body', $._iteration_body)),
        ),
        seq(
          field('operator', choice('each', 'fold')),
          field('arguments', $.arguments),
          field('body', choice($._iteration_body, $.group)),
        ),
      ),

      _iteration_body: $ => choice($.block, $.closure, $._method_chain, $._unwrapped_path),

      // A `[` on the next line begins a statement here, rather than an index.
      _unwrapped_path: $ => choice(
        $.variable,
        $.pipe_value,
        alias($._unwrapped_field, $.field_access),
      ),

      _unwrapped_field: $ => seq(
        field('object', $._unwrapped_path), '.', field('key', $.identifier),
      ),

      // Operators, loosest first

      _head: $ => choice(
        $._or,
        $.seeded_loop,
        alias($._head_default, $.default),
        alias($._head_conditional, $.conditional),
      ),

      _head_default: $ => withDefault($, $._head),

      _default: $ => choice(complete($.block), $._expression),

      _or: $ => choice($._and, $.binary),
      binary: $ => binary($, $._or, '||', $._and),

      _and: $ => choice($._comparison, alias($._conjunction, $.binary)),
      _conjunction: $ => binary($, $._and, '&&', $._comparison),

      _comparison: $ => choice($._sum, alias($._relation, $.binary)),
      _relation: $ => binary($, $._sum, choice('==', '!=', '<', '>', '<=', '>='), $._sum),

      _sum: $ => choice($._product, alias($._addition, $.binary)),
      _addition: $ => binary($, $._sum, choice('+', '-'), $._product),

      _product: $ => choice($._unary, alias($._multiplication, $.binary)),
      _multiplication: $ => binary($, $._product, choice('*', '/', '%'), $._unary),

      _unary: $ => choice($._operand, $.unary),
      unary: $ => seq(field('operator', choice('-', '!')), field('operand', $._unary)),

      // Conditionals. `?` binds tighter than any operator: `$a > $b ? x` tests only `$b`.

      _operand: $ => choice($._postfix, $.conditional, alias($._closed_conditional, $.conditional)),

      conditional: $ => wrappedConditional($, $._postfix),
      _head_conditional: $ => wrappedConditional($, choice($._head, $.pipeline)),
      _else_if: $ => wrappedConditional($, $._body),
      _method_conditional: $ => conditional($._method_chain, $._branches),
      _negation_conditional: $ => conditional($.negation, $._branches),

      // A method or call may follow the open kind, and applies to the whole conditional.
      _open_conditional: $ => conditional(optional(choice($.group, $.block)), $._open_branches),
      _closed_conditional: $ => conditional(optional(choice($.group, $.block)), $._closed_branches),

      _branches: $ => choice($._open_branches, $._closed_branches),
      _open_branches: $ => branches($, $._open_body),
      _closed_branches: $ => branches($, $._closed_body),

      // A branch, or the body of a closure.
      _body: $ => choice($._open_body, $._closed_body),
      _open_body: $ => choice(complete($.group), $._operand, $._negated, $.negative_number),
      _closed_body: $ => choice(complete($.block), $.jump, $.error),

      _negated: $ => choice($.negation, alias($._negation_conditional, $.conditional)),

      negation: $ => seq('!', field('operand', choice($._postfix, $.negation))),

      // Postfix operators

      _postfix: $ => choice(
        $._primary,
        $.type_test,
        $.method_call,
        $.annotation_access,
        $.status_probe,
        $.invocation,
      ),

      type_test: $ => seq(field('value', $._primary), typeSuffix($, $._type)),

      method_call: $ => seq(field('receiver', $._postfix), method($)),

      annotation_access: $ => seq(field('receiver', $._postfix), annotationKey($)),

      status_probe: $ => seq(
        field('receiver', $._postfix), '.!', optional(field('key', $.identifier)),
      ),

      invocation: $ => seq(field('function', $._postfix), field('arguments', $.arguments)),

      arguments: $ => seq(
        '(', wrap($), optional(separated(seq($._element, wrap($)), seq(',', wrap($)))), ')',
      ),

      _element: $ => choice($._expression, $.spread),

      spread: $ => seq('...', wrap($), optional(field('value', $._expression))),

      // Primary expressions

      _primary: $ => choice(
        $._literal,
        $.atom,
        $.tuple,
        $.ordered,
        $._reference,
        $._callable,
        $.closure,
        $.signature,
        $.block,
        $.group,
        $._loop,
        $.guard,
        $.retry,
        $.timeout,
        $.pass,
        $.use,
        $.annotated_expression,
        alias($._variable_call, $.call),
        alias($._implicit_method, $.method_call),
        alias($._open_conditional, $.conditional),
      ),

      group: $ => seq('(', $._expression, unwrapped($), ')'),

      annotated_expression: $ => seq(
        field('annotation', $.annotation),
        field('value', choice($._primary, $.negative_number)),
      ),

      _implicit_method: $ => method($),

      _callable: $ => choice($._name, $.scoped_identifier, $.call, $.type_constructor),

      _name: $ => choice($.identifier, asIdentifier($, SOFT_KEYWORDS)),

      scoped_identifier: $ => seq($._name, repeat1(seq('::', $.identifier))),

      call: $ => seq(
        field('function', choice($._name, $.scoped_identifier)),
        field('arguments', $.arguments),
      ),

      _variable_call: $ => seq(field('function', $.variable), field('arguments', $.arguments)),

      use: $ => seq(
        'use', token.immediate('<'),
        field('source', choice($.resource, $.variable, $.group)),
        '>',
        optional(seq(':', choice(
          field('type', $._type),
          seq(field('parameters', $.parameters), optional(seq(':', field('type', $._type)))),
        ))),
      ),

      resource: $ => seq(field('scheme', $.identifier), ':', separated($.identifier, '.')),

      // Variables and what is read from them

      _reference: $ => choice($._path, $.existence_check, $.default, $.dangling_access),

      default: $ => withDefault($, choice($._path, $.existence_check, $.dangling_access)),

      _path: $ => choice($._dotted_path, $._other_path),

      // Only a dotted path can be called as a stage: `-> $math.double()`.
      _dotted_path: $ => choice($.variable, $.field_access),

      field_access: $ => fieldAccess($, $._dotted_path, $.identifier),

      _other_path: $ => choice(
        $.pipe_value,
        $.accumulator,
        $.index_access,
        alias($._other_field_access, $.field_access),
      ),

      _other_field_access: $ => choice(
        fieldAccess($, $._other_path, choice($.identifier, $._computed_key)),
        fieldAccess($, $._dotted_path, $._computed_key),
      ),

      index_access: $ => seq(
        field('object', $._path), '[', field('key', $._expression), unwrapped($), ']',
      ),

      existence_check: $ => seq(
        field('object', $._path), '.?',
        field('key', choice($.identifier, $._computed_key)),
        optional(seq('&', field('type', $._type))),
      ),

      dangling_access: $ => seq(field('object', $._path), $._dangling_dot),

      // The compiler reads the group `(a || b)` as a choice between field names.
      _computed_key: $ => choice($.variable, $.pipe_value, $.annotation_key, $.group, $.block),

      annotation_key: $ => seq('^', field('key', $.identifier)),

      // Loops and recovery

      _loop: $ => choice($.while_loop, $.do_loop),

      seeded_loop: $ => seq(field('seed', $._head), field('loop', $._loop)),

      while_loop: $ => seq($._while_clause, wrap($), $._do_clause),
      do_loop: $ => seq($._do_clause, wrap($), $._while_clause),

      _while_clause: $ => seq('while', field('condition', $.group)),
      _do_clause: $ => seq('do', optional(field('options', $.options)), field('body', $.block)),

      guard: $ => seq('guard', optional($._spaced_options), field('body', $.block)),
      retry: $ => seq('retry', $._spaced_options, wrap($), field('body', $.block)),
      timeout: $ => seq('timeout', field('options', $.options), wrap($), field('body', $.block)),

      pass: $ => seq('pass', optional(seq(
        optional(seq(field('options', $.options), wrap($))),
        field('body', $.block),
      ))),

      options: $ => seq(token.immediate('<'), $._option_list),
      _spaced_options: $ => field('options', alias($._options_after_space, $.options)),
      _options_after_space: $ => seq('<', $._option_list),
      _option_list: $ => seq(
        wrap($), repeat(seq($.option, wrap($), optional(seq(',', wrap($))))), '>',
      ),

      option: $ => seq(
        field('key', $.identifier), ':', wrap($),
        field('value', choice(
          $._literal,
          $.negative_number,
          $.atom,
          $._path,
          $._callable,
          $.group,
          alias($._variable_call, $.call),
          alias($._implicit_method, $.method_call),
        )),
      ),

      // Closures

      closure: $ => seq(
        choice('||', field('parameters', $.parameters)), wrap($),
        field('body', $._body), wrap($),
        optional(seq(':', wrap($), field('type', choice($._type, $.resolved_stream_type)))),
      ),

      parameters: $ => seq(
        '|', wrap($), optional(separated(choice($.parameter, $._type), seq(',', wrap($)))), '|',
      ),

      parameter: $ => seq(
        optional(field('annotation', $.annotation)),
        field('name', $.identifier),
        optional(seq(':', wrap($), field('type', $._type))),
        optional(field('annotation', $.annotation)),
        wrap($),
        optional($._default_value),
      ),

      _default_value: $ => seq('=', wrap($), field('default', $._literal)),

      signature: $ => seq(
        '|', $._signature_ahead,
        items($, alias($._signature_parameter, $.entry)),
        '|', ':', wrap($),
        field('type', $._operand),
      ),

      _signature_parameter: $ => seq(
        field('key', $.identifier), ':', wrap($), field('value', $._expression),
      ),

      // Types

      _type: $ => choice($._single_type, $.union_type),

      union_type: $ => seq($._single_type, repeat1(seq(alias($._union_bar, '|'), $._single_type))),

      _single_type: $ => choice(
        alias(choice(...TYPE_NAMES), $.type_name),
        $.variable,
        $.parameterized_type,
        $.closure_type,
      ),

      parameterized_type: $ => seq(
        field('name', alias(choice(...TYPE_NAMES), $.type_name)),
        field('arguments', $.type_arguments),
      ),

      type_constructor: $ => seq(
        field('name', alias(choice(...CONSTRUCTOR_NAMES), $.type_name)),
        field('arguments', $.type_arguments),
      ),

      resolved_stream_type: $ => seq(
        field('name', alias('stream', $.type_name)),
        field('arguments', $.type_arguments),
        ':', wrap($),
        field('resolution', $._type),
      ),

      closure_type: $ => seq('||', optional(seq(':', field('type', $._single_type)))),

      type_arguments: $ => seq('(', wrap($), optional(items($, $.type_argument)), ')'),

      type_argument: $ => seq(
        repeat(seq(field('annotation', $.annotation), wrap($))),
        optional(seq(
          field('name', choice($.identifier, asIdentifier($, TYPE_NAMES))), ':', wrap($),
        )),
        field('type', $._type),
        optional($._default_value),
      ),

      // Literals

      _literal: $ => choice($.number, $.boolean, $._string, $.list, $.dict),

      negative_number: $ => seq('-', $.number),

      boolean: _ => choice('true', 'false'),

      list: $ => choice(
        collection($, 'list', $._element),
        seq('[', wrap($), optional(items($, $._element)), ']'),
      ),

      tuple: $ => collection($, 'tuple', $._element),

      dict: $ => choice(
        collection($, 'dict', $.entry),
        seq('[', wrap($), choice(':', items($, $.entry, alias($._first_entry, $.entry))), ']'),
      ),

      ordered: $ => collection($, 'ordered', choice($.entry, $.spread)),

      entry: $ => entry($, choice(
        $.identifier,
        alias('list', $.identifier),
        $._string,
        $.number,
        $.negative_number,
        $.boolean,
        $.variable,
        $.group,
        $.list,
      )),

      // What makes a bare `[` a dict. After any other key, the `:` begins a type assertion.
      _first_entry: $ => entry($, choice(
        $._key_name,
        $._string,
        $.number,
        alias($._negative_key, $.negative_number),
        $.boolean,
        $.list,
      )),

      _key_name: $ => complete(choice(
        $.identifier,
        asIdentifier($, [...SOFT_KEYWORDS, 'continue']),
      )),

      _negative_key: $ => complete(seq('-', $.number)),

      // Strings

      _string: $ => choice($.string, $.triple_string, alias($._escaped_string, $.string)),

      string: $ => seq('"', repeat(choice($._string_part, $._escaped_quote)), '"'),

      // Inside an interpolation a string may be written \"like this\".
      _escaped_string: $ => seq(
        '\\"', repeat(choice($._string_part, alias($._inner_quote, $.escape_sequence))), '\\"',
      ),

      _string_part: $ => choice(
        alias($._line_text, $.string_content),
        alias($._doubled_brace, $.escape_sequence),
        $.escape_sequence,
        $.interpolation,
        $._braced_part,
      ),

      // Between `{{` and its `}}`, quotes and line ends are plain text: "{{"id": 1}}".
      _braced_part: $ => seq(
        alias($._paired_braces, $.escape_sequence),
        repeat(choice(
          alias($._braced_text, $.string_content),
          alias('{{', $.escape_sequence),
          $.escape_sequence,
          $._escaped_quote,
          $.interpolation,
          $._braced_part,
        )),
        alias('}}', $.escape_sequence),
      ),

      _escaped_quote: $ => alias('\\"', $.escape_sequence),
      _doubled_brace: _ => choice('{{', '}}'),

      triple_string: $ => seq('"""', repeat($._triple_part), '"""'),

      _triple_part: $ => choice(
        alias($._triple_text, $.string_content),
        alias($._doubled_brace, $.escape_sequence),
        $.interpolation,
      ),

      interpolation: $ => seq(
        alias($._interpolation_start, '{'), $._expression, unwrapped($), '}',
        $._interpolation_ended,
      ),
    }),

    escape_sequence: _ => /\\[nrt\\]/,
    _inner_quote: _ => /\\\\\\"/,
    number: _ => /\d+(\.\d+)?/,
    atom: _ => /#[A-Z]\w*/,
    variable: _ => /\$[A-Za-z_]\w*/,
    pipe_value: _ => '$',
    accumulator: _ => '$@',
    wildcard: _ => '_',
    identifier: _ => /[A-Za-z_]\w*/,
    // A `#` by itself comes from the scanner. Here it would be the start of an atom too, and that
    // conflict would keep apart many states that differ only in whether an atom may follow.
    comment: _ => /#[^A-Z\n][^\n]*/,
  },
});
