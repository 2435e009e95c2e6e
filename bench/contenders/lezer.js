/** The work of making a tree with a Lezer parser. Its summary is where each statement starts. */
export function treeBy(parser) {
  const strictParser = parser.configure({ strict: true });
  return {
    perform: (text) => strictParser.parse(text),
    summarise: ({ topNode }) => topNode.getChildren('Statement').map(({ from }) => from),
  };
}
