"""The question page: the sentence, its menus, and what each action does to them."""
