/** Where each of a program's statements starts. bench/agreement/ compares whole trees. */
export const statementStarts = ({ body }) => body.map(({ start }) => start);
