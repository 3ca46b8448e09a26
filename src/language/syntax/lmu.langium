// Each statement is parsed by itself, with two tokens of lookahead; a repetition takes all that it can.
// Keywords have their ASCII spelling here. scanner.ts reads the other spellings, and the terminals.
grammar Lmu

entry Statement:
    Import | CalculusChoice | Data | Def | MacroDef | Free | Query;

Import: 'import' path=Path;
Path: text=STRING;
CalculusChoice: 'calculus' choice=Choice;
Choice: text=NAME;
Data: 'data' binder=TypeBinder '=' '|'? variants+=Variant ('|' variants+=Variant)*;
Variant: binder=ConstructorBinder fields+=NAME*;
Def: DefHeading parameters+=PatternAtom* '=' body=Term;
MacroDef: MacroHeading parameters+=(VariableBinder | PromptBinder)* '=' body=Term;
Free: 'free' items+=FreeItem (',' items+=FreeItem)*;
FreeItem: binder=TopLevelBinder | '[' binder=CoVariableBinder ']';
Query: verb=('eval' | 'reduce' | 'typeof') ('by' by=Choice ':')? term=Term steps+=Step* ('==>' expected=Expected)?;
Step: relation=('-->' | '-->*' | '===') (term=Term | gap?='?') ('by' rule=RuleName)?;
RuleName: text=(NAME | UPPER | 'mu' | 'mu_0' | 'mu_r' | 'let' | 'if' | 'case' | 'try' | 'alloc' | ';') | Operator;
Expected: stuck?='stuck' | term=Term;

// A heading can be parsed alone, so a file's names are known before any body is read.
fragment DefHeading: 'def' binder=TopLevelBinder;
fragment MacroHeading: 'macro' binder=TopLevelBinder;

// Each name is a binder or a use. ../scoping/scope-rules.ts says which binders a use can see.
type Binder = VariableBinder | CoVariableBinder | SegmentBinder | PromptBinder | ConstructorBinder | TypeBinder;
VariableBinder: name=NAME;
// In a pattern a capital is a constructor, so only a top-level variable may start with one.
TopLevelBinder infers VariableBinder: name=(NAME | UPPER);
CoVariableBinder: name=NAME;
SegmentBinder: name=UPPER;
PromptBinder: name=PROMPT;
ConstructorBinder: name=UPPER;
TypeBinder: name=UPPER;

type Use = VariableUse | CoVariableUse | SegmentUse | PromptUse | ConstructorUse | CapitalUse;
VariableUse: target=[VariableBinder:NAME];
CoVariableUse: target=[CoVariableBinder:NAME];
SegmentUse: target=[SegmentBinder:UPPER];
ConstructorUse: target=[ConstructorBinder:UPPER];
CapitalUse: target=[Binder:UPPER];
// With no PromptBinder in sight, a prompt is dynamic: see ../scoping/prompt-binders.ts.
PromptUse: target=[PromptBinder:PROMPT];

// Operands and operators form a flat list. ../lowering/operators.ts settles precedence.
Term:
    operands+=Operand ((operators+=';' | Operator) operands+=Operand)*;
ElseBranch infers Term:
    operands+=Operand (Operator operands+=Operand)*;
fragment Operator:
    operators+=('$' | '||' | '&&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '::' | '++' | '+' | '-' | '*' | '/' | '%');

Operand:
    signs+='-'* (atoms+=Atom (atoms+=BareLambda | atoms+=Atom)* (open=Lambda | open=Mu)? | open=Open);

Atom:
    VariableUse | CapitalUse | PromptUse | Literal
    | {infer Quoted} "'" prompt=PromptUse
    | {infer Delimited} '⟨' body=Term '⟩'
    | {infer Parentheses} '(' (items+=Term (',' items+=Term)*)? ')'
    | {infer List} '[' (items+=Term (',' items+=Term)*)? ']';
Literal: integer=INT | text=STRING | truth=('true' | 'false');

Open:
    Lambda | Mu | Let | If | Case | Try | Alloc | Dlet | Split | Restore;

Lambda: '\\' parameters+=PatternAtom+ ('.' | arrow?='->') body=Term;
// The `k. t` of `shift k. t`.
BareLambda infers Lambda: parameters+=(VariableBinder | Wildcard) bare?='.' body=Term;
Mu:
    (keyword='mu' (binder=CoVariableBinder | '_' | prompt=PromptUse) | keyword=('mu_0' | 'mu_r') prompt=PromptUse)
    '.' command=Command;
// Parameters and `rec` need the pattern to be a name, which a check sees to.
Let: 'let' recursive?='rec'? pattern=Pattern parameters+=PatternAtom* '=' value=Term 'in' body=Term;
If: 'if' condition=Term 'then' consequent=Term 'else' alternative=ElseBranch;
Case: 'case' subject=Term 'of' '|'? arms+=Arm ('|' arms+=Arm)*;
Arm: pattern=Pattern ('=>' | arrow?='->') body=Term;
Try: 'try' body=Term 'handle' prompt=PromptUse pattern=PatternAtom ('=>' | arrow?='->') handler=Term;
Alloc: 'alloc' prompt=PromptUse ':=' value=Term 'in' body=Term;

// Dynamic binding. contextual.ts says where the text has these keywords, since none of them is reserved.
Dlet: keyword=('dlet' | 'dlet_r') prompt=PromptUse '=' value=Term 'in' body=Term;
Split: 'λ⟨' '⟨' (binder=SegmentBinder | '_') ',' parameter=(VariableBinder | Wildcard) '⟩' '.' body=Term;
Restore: '[Δ' segment=SegmentUse ']' body=Term;

Command:
    '(' inner=Command ')'
    | '[' (
        (coVariable=CoVariableUse | '*') ']' term=Term
        | prompt=PromptUse (']' | capture?=']_0' ((binder=SegmentBinder | '_') '.')?) term=Term
        | segment=SegmentUse ']' inner=Command
    );

Pattern:
    parts+=PatternPart ('::' parts+=PatternPart)*;
PatternPart:
    {infer ConstructorPattern} tag=ConstructorUse fields+=PatternAtom*
    | {infer NegativePattern} '-' integer=INT
    | SimplePattern;
PatternAtom:
    {infer ConstructorPattern} tag=ConstructorUse | SimplePattern;
SimplePattern:
    VariableBinder | PromptBinder | Literal | Wildcard
    | {infer QuotedPattern} "'" binder=PromptBinder
    | {infer TuplePattern} '(' (items+=Pattern (',' items+=Pattern)*)? ')'
    | {infer ListPattern} '[' (items+=Pattern (',' items+=Pattern)*)? ']';
Wildcard: {infer Wildcard} '_';

// The ASCII core of each terminal.
terminal NAME: /[a-z][\w']*/;
terminal UPPER: /[A-Z][\w']*/;
terminal PROMPT: /\^[a-zA-Z][\w']*/;
terminal INT returns string: /\d+/;
terminal STRING: /"(\\.|[^"\\])*"/;
