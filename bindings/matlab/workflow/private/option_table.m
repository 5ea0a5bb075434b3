function table = option_table()
    % OPTION_TABLE  A row for each option: its name, its default, the library's name for it (empty
    %   where it is served here, or has no effect) and its kind. The kind of a choice pairs each
    %   value with the library's.
    orders = {'GRevLex', 'grevlex'; 'GLex', 'glex'; 'Lex', 'lex'};
    linear = {'backslash', 'lu'; 'qr', 'qr'; 'pinv', 'pinv'};
    eigen = {'default', 'auto'; 'eigs_only', 'qr'; 'sturm', 'sturm'};
    charpoly = {'la_budde', 'la_budde'; 'krylov', 'la_budde'; ...
                'danilevsky', 'danilevsky'; 'danilevsky_piv', 'danilevsky'};
    languages = {'matlab', ''; 'cpp', ''; 'cpp_eigen', ''};
    table = {
             'prime_field',              30097,       'prime',                  'number'
             'integer_expansions',       2,           'instance_count',         'number'
             'actmon',                   [],          'action',                 'monomials'
             'actions_from_basis',       false,       'actions_from_basis',     'switch'
             'custom_basis',             [],          'basis',                  'monomials'
             'extra_reducible',          [],          'extra_reducible',        'monomials'
             'force_vars_in_reducibles', false,       'unknowns_in_reducibles', 'switch'
             'remove_zero_sol',          false,       'remove_zero_root',       'switch'
             'saturate_mon',             [],          'saturate',               'monomials'
             'variable_order',           [],          'variable_order',         'list'
             'M2_monomial_ordering',     'GRevLex',   'monomial_order',         orders
             'M2_weights',               [],          'weights',                'list'
             'syzygy_reduction',         true,        'syzygy_reduction',       'switch'
             'equation_pruning',         true,        'prune_equations',        'switch'
             'remove_extra_columns',     true,        'remove_columns',         'switch'
             'remove_extra_rows',        true,        'remove_rows',            'switch'
             'find_upper_trianglar',     true,        'triangular_block',       'switch'
             'build_all_templates',      false,       'all_templates',          'switch'
             'stop_after_template',      false,       'template_only',          'switch'
             'optimize_coefficients',    true,        'optimize_coefficients',  'switch'
             'generic_coefficients',     false,       'generic_coefficients',   'switch'
             'transform_C_to_Zp',        true,        '',                       'switch'
             'find_sym',                 true,        'find_symmetries',        'switch'
             'use_sym',                  true,        'use_symmetries',         'switch'
             'sym_max_p',                Inf,         'max_symmetry_order',     'bound'
             'sym_max_action_deg',       Inf,         'max_action_degree',      'bound'
             'sym_cc',                   [],          '',                       'any'
             'sym_pp',                   [],          '',                       'any'
             'sym_rem',                  [],          '',                       'any'
             'linear_solver',            'backslash', 'linear_solver',          linear
             'eigen_solver',             'default',   'eigen_solver',           eigen
             'charpoly_method',          'la_budde',  'charpoly',               charpoly
             'generalized_eigenvalue_solver', false,  '',                       'switch'
             'solver_name',              '',          '',                       'any'
             'write_to_file',            true,        '',                       'switch'
             'cg_language',              'matlab',    '',                       languages
             'cg_compile_mex',           true,        '',                       'switch'
             'one_per_orbit',            false,       'one_per_orbit',          'switch'
             'complex_inputs',           {},          '',                       'any'
             'progress',                 true,        '',                       'any'
             'M2_path',                  'M2',        '',                       'any'
             'M2_gbTrace',               0,           '',                       'any'
             'M2_monomial_size',         [],          '',                       'any'
             'fast_monomial_extraction', true,        '',                       'any'
             'sparse_template',          false,       '',                       'any'
             'custom_data',              [],          '',                       'any'
             'max_str_len',              50,          '',                       'any'
             'cg_indentation',           '    ',      '',                       'any'
             'cg_eigen_dir',             '',          '',                       'any'
             'cg_max_stack_alloc_size',  100,         '',                       'any'
            };
end
