from xml.etree import ElementTree

import grami
from grami import Pattern
from grami.report.notebook import GALLERY_SIZE


def parsed(result):
    return ElementTree.fromstring(result._repr_html_().replace("&emsp;", " "))


def test_the_best_patterns_are_drawn_with_their_indexes(examples):
    result = grami.mine(examples / "collaboration.lg", support=2, max_nodes=4, exact_support=True)
    gallery = parsed(result)
    captions = [card.find("div").text.split() for card in gallery.find("div")]
    assert [int(words[2]) for words in captions] == sorted((f.support for f in result), reverse=True)[:GALLERY_SIZE]
    titles = [title.text for title in gallery.findall(".//{*}svg/{*}title")]
    assert titles == [str(result[int(words[0].strip("[]"))].pattern) for words in captions]
    assert f"{len(result)} patterns. These are the best" in "".join(gallery.itertext())


def test_an_incomplete_or_empty_result_says_so(made):
    assert "Stopped by the time limit" in made(stopped_by="the time limit")._repr_html_()


def test_labels_stay_text(made, awkward_labels):
    gallery = parsed(made(*(Pattern([text, "A"], [(0, 1, text)]) for text in awkward_labels)))
    assert not gallery.findall(".//{*}script") + gallery.findall(".//{*}img")
    assert awkward_labels[0] in "".join(gallery.itertext())
