package lower

// HiddenClass is a class of which some texts are scanned as another.
type HiddenClass struct {
	Class, By *Class
}
