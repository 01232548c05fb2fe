package support

// The features of a grammar. Here all are on, so that all the code is checked. In a generated
// file they do not appear: each test of one is folded, and so is each field with the comment "If" and its name.
const (
	lrRecovers           = true // Parser has MaxErrors.
	lrPeeks              = true // Some decision looks past the next token.
	lrForks              = true // Some decision is left to the parser, which then also peeks.
	lrPrefersFirst       = true // It forks, and the grammar says prefer first.
	lrStreams            = true // Some type is streamed.
	lrStreamsFromText    = true // The scanner has no state, so an item can be parsed without the recogniser.
	lrPlaysScripts       = true // It recovers or streams, so the parser may run on a list of tokens.
	lrIndents            = true // The grammar says indent.
	lrTerminates         = true // The grammar says terminator.
	lrHasVirtualTokens   = true // It says either of them.
	lrHasModes           = true // The scanner has more than one mode.
	lrPopsWhileSkipping  = true // A skipped token leaves a mode, and the stack of modes is a slice.
	lrLinksModes         = true // Some mode says return or has back-references, or the scanner asks the parser, so the stack of modes is a linked list.
	lrRefersBack         = true // Some pattern has a back-reference.
	lrTestsBefore        = true // That, or some pattern tests what precedes its token.
	lrTestsAfter         = true // Some match of the DFA depends on a test of what follows.
	lrMatchesFirst       = true // The grammar says match first.
	lrHasAnchor          = true // Some pattern starts with \A.
	lrHasLexer           = true // A hand-written lexer stands in for the scanner.
	lrCallsUsersScanner  = true // There is such a lexer, or a scan function.
	lrMayNotMatch        = true // Some character is no token on its own.
	lrAnyBytes           = true // The input need not be UTF-8.
	lrCREndsLine         = true // A CR without LF ends a line.
	lrRejectsCR          = true // A token can start with a lone CR, or fail to.
	lrSignsOpenTokens    = true // A literal is also the start of a longer token that can fail, as / is of a comment.
	lrOverruns           = true // A failed match can run far past the end of a token.
	lrKeepsComments      = true // Some tag captures skipped tokens.
	lrKeepsTrailing      = true // Some tag captures those that start on the line of the token before them.
	lrStreamsTrailing    = true // An item of a stream can end with such a capture.
	lrHasNarrowPositions = true // Some position has only 32 bits.
	lrHasKeywords        = true // Some class that the tags use has keywords.
	lrTestsGaps          = true // Some test asks about the skipped text before a token.
	lrMarksEnd           = true // Such a test can meet the end of input, before which the scanner then yields a mark.
	lrImplies            = true // The grammar has an implied terminator.
	lrWatchesGaps        = true // It has one, or tests gaps.
	lrHasContextual      = true // Some class is contextual.
	lrAsksParser         = true // There is such a class or terminator, so the scanner needs a context.
	lrScansWithState     = true // A token depends on earlier ones, or comments are kept.
	lrRescans            = true // Recovery scans the tokens after an edit again.
	lrTakesShortcuts     = true // It recovers or asks the parser, so tokens are tried at the ends of long lists.
	lrRunsOnFrames       = true // The tables are run on the fast parser's stack, for a fork or a context.
	lrTriesOnDriver      = true // The parser runs on tables, which can answer most questions of the scanner.
	lrHidesClasses       = true // A class is scanned as another where only it could be taken.
	lrSummarises         = true // An error can expect more tokens than a message lists.
)
