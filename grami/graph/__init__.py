"""The labelled graph that is mined: its arrays, ids and label tables."""
