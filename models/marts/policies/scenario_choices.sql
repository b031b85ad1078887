{{ policy_choices('choices.is_stated') }}
