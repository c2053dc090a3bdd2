<?xml version="1.0" encoding="UTF-8"?>
<library>
  <book><title>Middlemarch</title><author>George Eliot</author></book>
  <book><title>Kim</title><author>Rudyard Kipling</author><year>1901</year></book>
  <shelf>
    <book><author>Jane Austen</author><title>Emma</title></book>
    <book><title>Dracula</title><author>Bram Stoker</author></book>
  </shelf>
</library>
