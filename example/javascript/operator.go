package javascript

// Operator is that of a unary, binary or assignment expression.
type Operator uint8

// The operators.
const (
	Not        Operator = iota + 1 //lrtag:spelled "!"
	Complement                     //lrtag:spelled "~"
	TypeOf                         //lrtag:spelled "typeof"
	Void                           //lrtag:spelled "void"
	Delete                         //lrtag:spelled "delete"
	Increment                      //lrtag:spelled "++"
	Decrement                      //lrtag:spelled "--"

	Plus               //lrtag:spelled "+"
	Minus              //lrtag:spelled "-"
	Times              //lrtag:spelled "*"
	Divide             //lrtag:spelled "/"
	Remainder          //lrtag:spelled "%"
	Power              //lrtag:spelled "**"
	ShiftLeft          //lrtag:spelled "<<"
	ShiftRight         //lrtag:spelled ">>"
	ShiftRightUnsigned //lrtag:spelled ">>>"
	BitAnd             //lrtag:spelled "&"
	BitXor             //lrtag:spelled "^"
	BitOr              //lrtag:spelled "|"
	And                //lrtag:spelled "&&"
	Or                 //lrtag:spelled "||"
	Coalesce           //lrtag:spelled "??"

	Equal          //lrtag:spelled "=="
	NotEqual       //lrtag:spelled "!="
	StrictEqual    //lrtag:spelled "==="
	StrictNotEqual //lrtag:spelled "!=="
	Less           //lrtag:spelled "<"
	Greater        //lrtag:spelled ">"
	LessOrEqual    //lrtag:spelled "<="
	GreaterOrEqual //lrtag:spelled ">="
	In             //lrtag:spelled "in"
	InstanceOf     //lrtag:spelled "instanceof"

	Assign                   //lrtag:spelled "="
	PlusAssign               //lrtag:spelled "+="
	MinusAssign              //lrtag:spelled "-="
	TimesAssign              //lrtag:spelled "*="
	DivideAssign             //lrtag:spelled "/="
	RemainderAssign          //lrtag:spelled "%="
	PowerAssign              //lrtag:spelled "**="
	ShiftLeftAssign          //lrtag:spelled "<<="
	ShiftRightAssign         //lrtag:spelled ">>="
	ShiftRightUnsignedAssign //lrtag:spelled ">>>="
	BitAndAssign             //lrtag:spelled "&="
	BitXorAssign             //lrtag:spelled "^="
	BitOrAssign              //lrtag:spelled "|="
	AndAssign                //lrtag:spelled "&&="
	OrAssign                 //lrtag:spelled "||="
	CoalesceAssign           //lrtag:spelled "??="
)
