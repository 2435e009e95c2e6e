// The HTML report's rules and named tokens. Rules are drawn from the syntax tree, so they keep the
// groups, repeats and parameters that lowering writes out.

import { escapeControls } from '../../terminal/index.js';
import type { Analysis } from '../model/analysis.js';
import type { StateId } from '../model/automaton.js';
import type { Match } from '../model/grammar.js';
import { isTokenName } from '../read/syntax.js';
import type { Alternative, Element, Operand, RuleDefinition } from '../read/syntax.js';
import { stateLinks } from './links.js';
import { type Markup, markup } from './markup.js';
import {
  captioned,
  choice,
  diagram,
  EMPTY,
  framed,
  loop,
  type Piece,
  sequence,
  stop,
} from './railroad.js';

export function drawRules({
  source,
  syntax,
}: Analysis): { rule: RuleDefinition; title: string; picture: Markup }[] {
  const defined = new Set([...syntax.rules, ...syntax.tokens].map(({ name }) => name.text));
  return syntax.rules.map((rule) => {
    const name = rule.name.text;
    const parameters = rule.parameters.map(({ text }) => text);
    const title = parameters.length > 0 ? `${name}<${parameters.join(', ')}>` : name;
    const piece = new RuleDrawer(source, defined, parameters).alternatives(rule.alternatives);
    return { rule, title, picture: diagram(piece, `Railroad diagram of ${title}`) };
  });
}

export function drawDefinitions(analysis: Analysis): { rules: Markup[]; tokens: Markup[] } {
  const { source, syntax } = analysis;
  const states = statesByRuleName(analysis);

  const rules = drawRules(analysis).map(({ rule, title, picture }) => {
    const name = rule.name.text;
    return markup`<article id="def-${name}">
<h3>${title}${stateLinks('in states', [...(states.get(name) ?? [])])}</h3>
${picture}
<details><summary>Source</summary><pre>${sourceOf(rule, source)}</pre></details></article>\n`;
  });

  const spell = (match: Match): string => escapeControls(spellMatch(match, source));
  const rows = [
    ...syntax.tokens.map(({ name: { text }, matches, declaredBy }) => {
      const definition = declaredBy ?? matches.map(spell).join(' | ');
      return markup`<tr id="def-${text}"><td>${text}</td><td>${definition}</td></tr>\n`;
    }),
    ...syntax.fragments.map(
      ({ name, match }) => markup`<tr><td>{${name.text}}</td><td>${spell(match)}</td></tr>\n`,
    ),
  ];
  return { rules, tokens: rows.length > 0 ? [markup`<table>${rows}</table>\n`] : [] };
}

/** The states that are partway through a rule, or through any of its instances. */
function statesByRuleName({ grammar, automaton }: Analysis): Map<string, Set<StateId>> {
  const names = grammar.rules.map(({ display, helper }) => !helper && display.split('<', 1)[0]);
  const states = new Map<string, Set<StateId>>();
  automaton.states.forEach(({ kernel }, id) => {
    for (const { production } of kernel) {
      const name = names[grammar.productions[production]!.rule];
      if (name) states.set(name, (states.get(name) ?? new Set<StateId>()).add(id));
    }
  });
  return states;
}

function sourceOf({ statements }: RuleDefinition, source: string): string {
  const lines = statements.flatMap(({ start, end }) => source.slice(start, end).split(/\r\n?|\n/));
  return lines.map((line) => line.split('\t').map(escapeControls).join('\t')).join('\n');
}

function spellMatch(match: Match, source: string): string {
  if (match.kind === 'literal') return source.slice(match.span.start, match.span.end);
  return `/${match.source}/${match.ignoreCase ? 'i' : ''}${match.dotAll ? 's' : ''}`;
}

class RuleDrawer {
  private readonly source: string;
  private readonly defined: ReadonlySet<string>;
  private readonly parameters: ReadonlySet<string>;

  constructor(source: string, defined: ReadonlySet<string>, parameters: readonly string[]) {
    this.source = source;
    this.defined = defined;
    this.parameters = new Set(parameters);
  }

  alternatives(alternatives: readonly Alternative[]): Piece {
    return choice(alternatives.map((alternative) => this.alternative(alternative)));
  }

  private alternative({ elements, precedence, node }: Alternative): Piece {
    const pieces = elements.map((element) => this.element(element));
    if (precedence) pieces.push(stop(`%prec ${escapeControls(precedence.text)}`, 'mark'));
    if (node !== undefined) pieces.push(stop(`= ${node}`, 'mark'));
    return sequence(pieces);
  }

  private element({ label, operand, repeat }: Element): Piece {
    let piece = this.operand(operand);
    if (label) piece = captioned(operand.kind === 'group' ? framed(piece) : piece, label.text);
    if (repeat === '*' || repeat === '+') piece = loop(piece);
    return repeat === '*' || repeat === '?' ? choice([EMPTY, piece]) : piece;
  }

  private operand(operand: Operand): Piece {
    switch (operand.kind) {
      case 'group':
        return this.alternatives(operand.alternatives);
      case 'hook':
        return stop(`#${operand.name}`, 'mark');
      case 'noBreak':
        return stop('%nobreak', 'mark');
      case 'inline':
        return stop(escapeControls(operand.text), 'token');
      case 'name': {
        const { text: name, span } = operand;
        if (this.parameters.has(name)) return stop(name, 'rule');
        const withArguments = this.source.slice(span.start, span.end).replace(/\s*[\r\n]\s*/g, ' ');
        const kind = isTokenName(name) || name === 'error' ? 'token' : 'rule';
        const link = this.defined.has(name) ? `#def-${name}` : undefined;
        return stop(escapeControls(withArguments), kind, link);
      }
    }
  }
}
