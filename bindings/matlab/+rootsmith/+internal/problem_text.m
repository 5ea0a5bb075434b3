function [text, translate] = problem_text(model)
    % PROBLEM_TEXT  Reads expressions in the printed form of the toolbox, and gives problem text.
    %   model.inputs, model.unknowns   structs with a cell array of symbol names in each field
    %   model.complex                  the names of the inputs that are complex
    %   model.defined, model.values    names, and the expression of each, in any order
    %   model.equations                expressions
    %   translate turns further expressions into the names of the text.
    fields = [fieldnames(model.inputs); fieldnames(model.unknowns)];
    arrays = [struct2cell(model.inputs); struct2cell(model.unknowns)];
    expressions = [model.values(:); model.equations(:)];
    calls = regexp(sprintf('%s\n', expressions{:}), '[A-Za-z]\w*(?=\()', 'match');
    names = free_names([fields; strrep(model.defined(:), '#', 'shared')], calls);

    entries = cellfun(@entry_names, names(1:numel(fields)), arrays, 'UniformOutput', false);
    symbols = cellfun(@(array) array(:), arrays, 'UniformOutput', false);
    table.symbols = [vertcat(symbols{:}); model.defined(:)];
    table.names = [vertcat(entries{:}); names(numel(fields) + 1:end)];
    table.real = isempty(model.complex);
    refuse_repeats(table.symbols);
    [lines, reads] = rename(expressions, table, true);
    translate = @(texts) rename(texts, table, false);

    roles = repmat({'unknown'}, size(fields));
    roles(1:numel(fieldnames(model.inputs))) = {'input'};
    roles(strcmp(roles, 'input') & ismember(fields, model.complex)) = {'input complex'};
    declarations = cellfun(@declaration, roles, names(1:numel(fields)), arrays, ...
                           'UniformOutput', false);
    count = numel(model.defined);
    order = reading_order(reads(1:count, end - count + 1:end), model.defined);
    definitions = strcat(names(numel(fields) + order), {' = '}, lines(order));
    statements = [declarations; definitions(:); strcat({'equation '}, lines(count + 1:end))];
    text = sprintf('%s\n', statements{:});
end

function names = free_names(names, calls)
    % Adds underscores to names that the language keeps, or that are taken.
    kept = [{'input', 'unknown', 'output', 'equation', 'saturate', 'sample', 'complex', 'pi'}, ...
            iskeyword()', calls];
    clashes = true;
    while any(clashes)
        [~, first] = unique(names, 'first');
        clashes = ismember(names, kept) | ~ismember((1:numel(names))', first);
        names(clashes) = strcat(names(clashes), '_');
    end
end

function entries = entry_names(name, array)
    entries = {name};
    if ~isscalar(array)
        subscripts = cell(ndims(array) - isvector(array), 1);
        [subscripts{:}] = ind2sub(size(array), 1:numel(array));
        format = [name, '(%d', repmat(',%d', 1, numel(subscripts) - 1), ') '];
        entries = regexp(sprintf(format, vertcat(subscripts{:})), '\S+', 'match')';
        entries = entries(1:numel(array));
    end
end

function line = declaration(role, name, array)
    line = [role, ' ', name];
    if iscolumn(array) && ~isscalar(array)
        line = sprintf('%s(%d)', line, numel(array));
    elseif ~isscalar(array)
        line = sprintf('%s(%s)', line, strrep(rootsmith.internal.shape_text(size(array)), 'x', ','));
    end
end

function refuse_repeats(symbols)
    [~, first] = unique(symbols, 'first');
    repeated = setdiff(1:numel(symbols), first);
    if ~isempty(repeated)
        error('rootsmith:problem', ...
              'The symbol %s appears twice among the inputs, outputs and abbreviations.', ...
              symbols{repeated(1)});
    end
end

function [lines, reads] = rename(expressions, table, strict)
    % reads(k, s) tells whether expression k holds symbol s.
    text = strrep(sprintf('%s\n', expressions{:}), '**', '^');
    if table.real
        text = regexprep(text, 'abs\((\w+)\)\^(\d*[02468])\>', '$1^$2');
        text = regexprep(text, '\<(conj|real)\(', '(');
    end
    [words, between, starts, ends] = regexp(text, '#\d+|(?<![\w.])[A-Za-z]\w*', ...
                                            'match', 'split', 'start', 'end');
    [known, at] = ismember(words, table.symbols);
    stray = find(~known & text(ends + 1) ~= '(' & ~ismember(words, {'pi', 'I'}), 1);
    if strict && ~isempty(stray)
        error('rootsmith:problem', ['The symbol %s is neither an input, an output nor an ', ...
                                    'abbreviation. Did you mean %s?'], ...
              words{stray}, rootsmith.internal.nearest(words{stray}, table.symbols));
    end
    words(~known & strcmp(words, 'I')) = {'1i'};
    words(known) = table.names(at(known));
    line_of = 1 + cumsum(text == newline());
    reads = sparse(line_of(starts(known)), at(known), 1, numel(expressions), numel(table.symbols));
    pieces = [between; [words, {''}]];
    lines = regexp([pieces{:}], '[^\n]+', 'match')';
end

function order = reading_order(reads, names)
    % Puts each definition after those that it reads.
    order = zeros(0, 1);
    waiting = true(numel(names), 1);
    while any(waiting)
        ready = waiting & reads * double(waiting) == 0;
        if ~any(ready)
            stuck = names(waiting & ~strncmp(names(:), '#', 1));
            error('rootsmith:problem', 'Abbreviations are defined by each other, among: %s.', ...
                  strjoin(stuck(:)', ', '));
        end
        order = [order; find(ready)]; %#ok<AGROW>
        waiting(ready) = false;
    end
end
