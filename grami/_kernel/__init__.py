"""The compiled hot loops: `parse` turns text into arrays, and `engine` searches them."""
