import { parseWhole, recognizeWhole } from '../parsing/parse.js';
import { tokenizeWhole } from '../parsing/tokenizer.js';
import { repairModes } from '../recovery/context.js';
import { applyErrorRule } from '../recovery/error-rules.js';
import { recoveryFor } from '../recovery/index.js';
import { documentsOfSource, nodesOfSource, parseSource, tokensOfSource } from '../streams/index.js';
import { newPushParser, type Streaming, streamingFor } from '../streams/push-parser.js';
import { rowsOf } from '../tables/rows.js';
import { listChildren } from '../trees/children.js';
import type { Abortable, Chunk, PushParser, ScannedToken, Source } from '../types.js';
import { adaptBuild, adaptRun } from './adapters.js';
import type { HardCode } from './contract.js';
import type { Tables } from './tables.js';

/** The functions of a module in format 1, before the module gives them its grammar's types. */
export class Language {
  private readonly streaming: Streaming;

  constructor({ machine, definition, packed, changes }: Tables, code: HardCode) {
    const { nodeTypes, exits, contents, states } = packed;
    definition.run = adaptRun(code);
    definition.build = adaptBuild(code);
    const recovery = recoveryFor(nodeTypes, exits, [repairModes(changes)], applyErrorRule);
    this.streaming = streamingFor(machine, recovery, nodeTypes, contents, rowsOf(states)(1));
  }

  parse(input: Chunk, options?: object): unknown {
    return parseWhole(this.streaming.machine, input, options, this.streaming.recovery);
  }

  recognize(input: Chunk, options?: object): boolean {
    return recognizeWhole(this.streaming.machine, input, options);
  }

  tokenize(input: Chunk, options?: object): IterableIterator<ScannedToken> {
    return tokenizeWhole(this.streaming.machine, input, options);
  }

  createParser(options?: object): PushParser {
    return newPushParser(this.streaming, options);
  }

  parseStream(source: Source, options?: Abortable): Promise<unknown> {
    return parseSource(this.streaming, source, options);
  }

  streamNodes(source: Source, type: string, options?: Abortable): AsyncGenerator<unknown, void> {
    return nodesOfSource(this.streaming, source, type, options);
  }

  streamDocuments(source: Source, options?: Abortable): AsyncGenerator<unknown, void> {
    return documentsOfSource(this.streaming, source, options);
  }

  streamTokens(source: Source, options?: Abortable): AsyncGenerator<ScannedToken, void> {
    return tokensOfSource(this.streaming, source, options);
  }

  childrenOf(node: object): unknown[] {
    return listChildren(node);
  }
}
