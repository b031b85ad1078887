"""Reading a table by column name, whatever holds it, and its values as people write them."""
