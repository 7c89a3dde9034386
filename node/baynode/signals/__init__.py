"""The signals of a bay, their names, and the expressions that combine them."""
