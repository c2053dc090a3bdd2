"""Pictures of patterns. They are here, below `report`, since a Pattern draws itself."""
