"""The form, as a view of the text of a study."""
