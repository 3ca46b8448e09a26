// Each statement is parsed by itself, with two tokens of lookahead; a repetition takes all that it can.
// Keywords have their ASCII spelling here. syntax/scanner.ts reads the other spellings, and the terminals.
grammar Lmu

entry Statement:
    Import | CalculusChoice | Data | Def | MacroDef | Free | Query;

Import: 'import' path=STRING;
CalculusChoice: 'calculus' name=NAME;
Data: 'data' name=UPPER '=' '|'? variants+=Variant ('|' variants+=Variant)*;
Variant: name=UPPER fields+=NAME*;
Def: 'def' name=NAME parameters+=PatternAtom* '=' body=Term;
MacroDef: 'macro' name=NAME parameters+=(NAME | PROMPT)* '=' body=Term;
Free: 'free' items+=FreeItem (',' items+=FreeItem)*;
FreeItem: name=NAME | covariable?='[' name=NAME ']';
Query: verb=('eval' | 'reduce' | 'typeof') ('by' by=NAME ':')? term=Term ('==>' expected=Expected)?;
Expected: stuck?='stuck' | term=Term;

// Operands and operators form a flat list. lowering/operators.ts settles precedence.
Term:
    operands+=Operand ((operators+=';' | Operator) operands+=Operand)*;
ElseBranch infers Term:
    operands+=Operand (Operator operands+=Operand)*;
fragment Operator:
    operators+=('$' | '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '::' | '++' | '+' | '-' | '*' | '/' | '%');

Operand:
    '-'* (atoms+=Atom+ (open=Lambda | open=Mu)? | open=Open);

Atom:
    {infer Word} text=(NAME | UPPER | PROMPT | INT | STRING | 'true' | 'false')
    | {infer Parentheses} '(' (items+=Term (',' items+=Term)*)? ')'
    | {infer List} '[' (items+=Term (',' items+=Term)*)? ']';

Open:
    Lambda | Mu | Let | If | Case | Try | Alloc;

Lambda: '\\' parameters+=PatternAtom+ '.' body=Term;
Mu: ('mu' name=(NAME | '_' | PROMPT) | ('mu_0' | 'mu_r') name=PROMPT) '.' command=Command;
// Parameters and `rec` need the pattern to be a name, which lowering checks.
Let: 'let' recursive?='rec'? pattern=Pattern parameters+=PatternAtom* '=' value=Term 'in' body=Term;
If: 'if' condition=Term 'then' consequent=Term 'else' alternative=ElseBranch;
Case: 'case' subject=Term 'of' '|'? arms+=Arm ('|' arms+=Arm)*;
Arm: pattern=Pattern '=>' body=Term;
Try: 'try' body=Term 'handle' prompt=PROMPT pattern=PatternAtom '=>' handler=Term;
Alloc: 'alloc' prompt=PROMPT ':=' value=Term 'in' body=Term;

Command:
    '(' inner=Command ')'
    | '[' (
        target=(NAME | '*') ']' term=Term
        | target=PROMPT (']' | capture?=']_0' (segment=(UPPER | '_') '.')?) term=Term
        | target=UPPER ']' inner=Command
    );

Pattern:
    parts+=PatternPart ('::' parts+=PatternPart)*;
PatternPart:
    tag=UPPER fields+=PatternAtom* | '-' negated=INT | atom=PatternAtom;
PatternAtom:
    {infer WordPattern} text=('_' | NAME | UPPER | PROMPT | INT | STRING | 'true' | 'false')
    | {infer TuplePattern} '(' (items+=Pattern (',' items+=Pattern)*)? ')'
    | {infer ListPattern} '[' (items+=Pattern (',' items+=Pattern)*)? ']';

// The ASCII core of each terminal.
terminal NAME: /[a-z][\w']*/;
terminal UPPER: /[A-Z][\w']*/;
terminal PROMPT: /\^[a-zA-Z][\w']*/;
terminal INT returns string: /\d+/;
terminal STRING: /"(\\.|[^"\\])*"/;
