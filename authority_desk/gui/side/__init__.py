"""The pane beside the editor: findings, links and history."""
