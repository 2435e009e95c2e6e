// Strings and numbers are taken as whole slices, and no rule backs up.

{
  const { setMember, unquote } = options;
}

document = _ @value _

value
  = string
  / number
  / object
  / array
  / "true" { return true; }
  / "false" { return false; }
  / "null" { return null; }

object = "{" _ members:member|.., _ "," _| _ "}" {
  const object = {};
  for (const member of members) setMember(object, member[0], member[1]);
  return object;
}

member = @string _ ":" _ @value

array = "[" _ @value|.., _ "," _| _ "]"

string = literal:$('"' ([^"\\\0-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') {
  return unquote(literal);
}

number = literal:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) {
  return Number(literal);
}

_ = [ \t\n\r]*
