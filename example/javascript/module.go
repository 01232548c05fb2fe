package javascript

// Module is a file that can import, export and await.
//
//lrtag:start
type Module struct {
	Body []Statement `parser:"@@:moduleItem:+Await*"`
}

//lrtag:union moduleItem statement *ImportDeclaration *ExportNamedDeclaration *ExportDefaultDeclaration *ExportAllDeclaration
type moduleItem Statement

// ModuleName is what a module exports something as.
//
//lrtag:union ModuleName *IdentifierName *StringLiteral
type ModuleName Expr

// From is the module that an import or an export refers to.
type From struct {
	Source     *StringLiteral    `parser:"@@"`
	Attributes []ImportAttribute `parser:"('with' '{' (@@ ',')* @@? '}')?"`
}

// ImportAttribute is type: "json".
type ImportAttribute struct {
	Key   ModuleName     `parser:"@@ ':'"`
	Value *StringLiteral `parser:"@@"`
}

// ImportDeclaration is import a, * as b from "c", import {a} from "c" or import "c".
type ImportDeclaration struct {
	Default    *Identifier       `parser:"'import' ( (@@ (',' (?= '*' | '{') | (?= 'from')) | (?= '*' | '{'))"`
	Namespace  *Identifier       `parser:"( '*' 'as' @@"`
	Specifiers []ImportSpecifier `parser:"| '{' (@@ ',')* @@? '}' )? 'from' )?"`
	From
	_ struct{} `parser:"';'"`
}

// ImportSpecifier is a, or a as b. In the first form it has no Imported.
type ImportSpecifier struct {
	Imported ModuleName  `parser:"(@@ 'as')?"`
	Local    *Identifier `parser:"@@"`
}

// ExportNamedDeclaration is export let a, or export {a} with or without a source.
type ExportNamedDeclaration struct {
	Declaration Statement         `parser:"'export' ( @@:declaration"`
	Specifiers  []ExportSpecifier `parser:"| '{' (@@ ',')* @@? '}' ('from'"`
	From
	_ struct{} `parser:")? ';' )"`
}

// ExportSpecifier is a, or a as b. In the first form it has no Exported.
type ExportSpecifier struct {
	Local    ModuleName `parser:"@@"`
	Exported ModuleName `parser:"('as' @@)?"`
}

// ExportDefaultDeclaration is export default a. It has either a Declaration or an Expression.
type ExportDefaultDeclaration struct {
	Declaration Statement `parser:"'export' 'default' ( @@:FunctionDeclaration:+Default | @@:ClassDeclaration:+Default"`
	Expression  Expr      `parser:"| (?! 'function' | 'async' (?! LineEnd) 'function' | 'class') @@:assignment ';' )"`
}

// ExportAllDeclaration is export * as a from "b".
type ExportAllDeclaration struct {
	Exported ModuleName `parser:"'export' '*' ('as' @@)? 'from'"`
	From
	_ struct{} `parser:"';'"`
}
