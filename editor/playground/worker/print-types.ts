// Prints declarations as ts-morph does, which is ten times the size of the whole page.

import type { TypeDeclaration } from '../../../generator/emit/node-types.js';

export function printTypes(declarations: readonly TypeDeclaration[]): string {
  return declarations
    .map((declaration, i) => {
      const isInRun = 'type' in declaration && 'type' in (declarations[i - 1] ?? declaration);
      return (isInRun ? '' : '\n') + printDeclaration(declaration);
    })
    .join('');
}

function printDeclaration(declaration: TypeDeclaration): string {
  const { name, isExported, docs = [], typeParameters } = declaration;
  const lead = docs.map((doc) => `/** ${doc} */\n`).join('') + (isExported ? 'export ' : '');
  const parameters = typeParameters.map((each) => `${each.name} = ${each.default}`).join(', ');
  const head = parameters ? `${name}<${parameters}>` : name;
  if ('type' in declaration) return `${lead}type ${head} = ${declaration.type};\n`;
  const bases = declaration.extends ? ` extends ${declaration.extends.join(', ')}` : '';
  const members = declaration.properties.map(({ name, type }) => `${name}: ${type};\n`);
  return `${lead}interface ${head}${bases} {\n${members.join('')}}\n`;
}
