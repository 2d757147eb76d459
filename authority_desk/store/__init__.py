"""SQLite: schema, migrations, search, links and the journal. All SQL is here."""
