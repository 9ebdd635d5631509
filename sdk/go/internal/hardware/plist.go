package hardware

import (
	"encoding/xml"
	"regexp"
	"strconv"
)

// A device's own strings can hold characters for which a parser refuses the whole document.
var notInXML = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]`)

type plistNode struct {
	XMLName  xml.Name
	Text     string      `xml:",chardata"`
	Children []plistNode `xml:",any"`
}

// plistObjects returns the dictionaries at the top of an XML property list.
func plistObjects(output []byte) []object {
	var root plistNode
	err := xml.Unmarshal([]byte(notInXML.ReplaceAllString(validText(output), "")), &root)
	if err != nil || len(root.Children) == 0 {
		return nil
	}
	return objectsIn(root.Children[0].value())
}

// value returns the node in the types that encoding/json would use.
func (n plistNode) value() any {
	switch n.XMLName.Local {
	case "string":
		return n.Text
	case "integer":
		number, _ := strconv.ParseFloat(n.Text, 64)
		return number
	case "array":
		list := make([]any, len(n.Children))
		for i, child := range n.Children {
			list[i] = child.value()
		}
		return list
	case "dict":
		dictionary := map[string]any{}
		for i := 0; i+1 < len(n.Children); i += 2 {
			dictionary[n.Children[i].Text] = n.Children[i+1].value()
		}
		return dictionary
	default:
		return nil
	}
}
