"""When two spellings may be one name. Search, the duplicate scan and the rules all ask here."""
