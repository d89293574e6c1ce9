"""Each version's file of concepts, in which no page or call has to read more than it shows."""
