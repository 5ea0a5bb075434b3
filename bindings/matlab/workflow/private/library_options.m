function options = library_options(opt, unknown_count, translate)
    % LIBRARY_OPTIONS  Checks the options of generate_solver, and gives them the library's names.
    %   unknown_count is NaN where it is not known. translate turns expressions into problem text.
    table = option_table();
    options = struct();
    for k = 1:size(table, 1)
        [name, ~, library_name, kind] = table{k, :};
        value = opt.(name);
        if isempty(value) || isequal(kind, 'any')
            continue
        elseif iscell(kind)
            value = choice(name, value, kind);
        elseif strcmp(kind, 'monomials')
            value = monomials(name, value, unknown_count, translate);
        else
            value = numbers(name, value, kind);
        end
        if ~isempty(library_name)
            options.(library_name) = value;
        end
    end
    if ~isempty(opt.sym_cc) || ~isempty(opt.sym_pp)
        options.symmetries = symmetries(opt.sym_cc, opt.sym_pp, opt.sym_rem);
    end

    % The library's own names work too, and its messages advise them.
    own = jsondecode(rootsmith_mex('options', '{}'));
    for name = setdiff(fieldnames(opt), table(:, 1))'
        if isfield(own, name{1})
            options.(name{1}) = opt.(name{1});
        end
    end
end

function value = choice(name, value, pairs)
    at = [];
    if ischar(value) || isstring(value)
        at = find(strcmpi(value, pairs(:, 1)));
    end
    if isempty(at)
        error('rootsmith:option', 'The option %s is one of: %s.', name, strjoin(pairs(:, 1)', ', '));
    end
    value = pairs{at, 2};
end

function value = numbers(name, value, kind)
    if strcmp(kind, 'list') && (ischar(value) || isstring(value))
        value = str2double(regexp(strtok(char(value), ';}'), '-?\d+', 'match'));
    end
    if ~(isnumeric(value) || islogical(value)) || ~(isscalar(value) || strcmp(kind, 'list'))
        error('rootsmith:option', 'The option %s cannot be a %s %s.', name, ...
              rootsmith.internal.shape_text(size(value)), class(value));
    end
    value = double(value);
    switch kind
        case 'switch'
            value = value ~= 0;
        case 'bound'
            value(isinf(value)) = 0;
        case 'list'
            if ~isvector(value)
                value = value(1, :);
            end
            value = num2cell(value);
    end
end

function list = monomials(name, value, unknown_count, translate)
    % From sym, text, columns of exponents, or positions of unknowns.
    if isa(value, 'sym')
        list = translate(sym2charcell(value));
    elseif ischar(value) || iscellstr(value) || isstring(value)
        list = translate(cellstr(value));
    elseif isnumeric(value) && (size(value, 1) == unknown_count || ~isvector(value))
        list = num2cell(num2cell(value), 1);
    elseif isnumeric(value) && ~isscalar(value) && ~(numel(value) ~= unknown_count && unknown_count > 0)
        list = {num2cell(value)};
    elseif isnumeric(value) && all(ismember(value, 1:max(0, unknown_count)))
        list = num2cell(num2cell(double((1:unknown_count)' == value(:)')), 1);
    else
        error('rootsmith:option', ['The option %s takes sym, text, a column of exponents for each ', ...
                                   'monomial, or the position of one of a class''s unknowns.'], name);
    end
end

function list = symmetries(weights, orders, remainders)
    if isscalar(orders) && isrow(weights)
        weights = weights(:);
    end
    if ~isnumeric(weights) || size(weights, 2) ~= numel(orders) || ...
       ~any(numel(remainders) == [0, 1, numel(orders)])
        error('rootsmith:option', ['sym_cc needs a column for each entry of sym_pp, and sym_rem ', ...
                                   'one entry or as many.']);
    end
    list = cell(1, numel(orders));
    for k = 1:numel(orders)
        list{k} = struct('order', orders(k), 'weights', {num2cell(weights(:, k))});
        if ~isempty(remainders)
            list{k}.remainder = remainders(min(k, end));
        end
    end
end
