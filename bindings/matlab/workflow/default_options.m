function opt = default_options(opt)
    % DEFAULT_OPTIONS  The options of generate_solver. Given a struct, fills its missing and empty
    %   fields. docs/matlab.md describes each option.
    if nargin == 0 || isempty(opt)
        opt = struct();
    elseif ~isstruct(opt) || ~isscalar(opt)
        error('rootsmith:option', 'Options are one struct, not a %s.', class(opt));
    end
    table = option_table();
    for k = 1:size(table, 1)
        if ~isfield(opt, table{k, 1}) || isempty(opt.(table{k, 1}))
            opt.(table{k, 1}) = table{k, 2};
        end
    end
end
