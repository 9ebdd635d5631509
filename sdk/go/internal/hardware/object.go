package hardware

// object is a dictionary in a tool's JSON or property list. A value of an unexpected type counts
// as absent, so that one odd device hides no other.
type object map[string]any

func (o object) has(key string) bool {
	_, found := o[key]
	return found
}

func (o object) text(key string) string {
	value, _ := o[key].(string)
	return value
}

func (o object) number(key string) int64 {
	value, _ := o[key].(float64)
	return int64(value)
}

func (o object) children(key string) []object {
	return objectsIn(o[key])
}

// objectsIn returns the dictionaries of a list. PowerShell prints a list of one without brackets.
func objectsIn(value any) []object {
	list, isList := value.([]any)
	if !isList {
		list = []any{value}
	}
	var objects []object
	for _, each := range list {
		if dictionary, ok := each.(map[string]any); ok {
			objects = append(objects, dictionary)
		}
	}
	return objects
}
