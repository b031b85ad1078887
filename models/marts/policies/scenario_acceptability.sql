{{ policy_choices('true') }}
