function [texts, shared] = render(code, sharing)
    % RENDER  The text of each entry. With sharing, what is long or used twice is written once, as
    %   shared{k}, and stands as #k wherever it is used.
    graph = walk(code);
    text = graph.text;
    text(graph.op == 'i') = integer_texts(graph.code(graph.op == 'i'));
    % How tightly each text binds: 1 a sum, 2 a product, 3 a power, 4 a name or a call.
    binds = 4 * ones(size(text));
    numbers = find(graph.op == 'i' | graph.op == 'n');
    binds(numbers(~cellfun('isempty', strfind(text(numbers), '/')))) = 2;
    binds(numbers(strncmp(text(numbers), '-', 1))) = 1;
    uses = accumarray([graph.left; graph.right; graph.roots(:)], 1, size(text));
    shared = cell(0, 1);
    for group = graph.groups
        at = group{1};
        [text(at), binds(at)] = render_group(graph, at, text, binds);
        op = graph.op(at(1));
        if sharing && ~any(op == ',=(')
            at = at(uses(at) > 1 | cellfun('length', text(at)) > 200 | op == '\');
            names = strcat('#', integer_texts(numel(shared) + (1:numel(at))));
            shared = [shared; text(at)]; %#ok<AGROW>
            text(at) = names;
            binds(at) = 4;
        end
    end
    texts = reshape(text(graph.roots), size(code));
end

function [result, strength] = render_group(graph, at, text, binds)
    op = graph.op(at(1));
    % The format, how tightly it binds, and how tightly each operand must to go without brackets.
    forms = {'+', '%s + %s', 1, 1, 1
             '-', '%s - %s', 1, 1, 2
             '*', '%s*%s', 2, 2, 2
             '/', '%s/%s', 2, 2, 3
             '^', '%s^%s', 3, 4, 4
             '=', '%s == %s', 0, 1, 1
             ',', '%s, %s', 0, 0, 0
             '(', '%s(%s)', 4, 4, 0
             'f', '%s(%s)', 4, 0, 0
             '\', '%s \\ %s', 2, 0, 0};
    [format, strength, left_needs, right_needs] = forms{op == [forms{:, 1}], 2:end};
    left = bracket(text(graph.left(at)), binds(graph.left(at)) < left_needs);
    right = bracket(text(graph.right(at)), binds(graph.right(at)) < right_needs);
    if op == 'f'
        [left, right] = deal(graph.text(at), left);
    elseif op == '\'
        for k = 1:numel(at)
            rows = size(system_operands(graph.code(at(k))), 1);
            left{k} = sprintf('reshape([%s], %d, [])', left{k}, rows);
            right{k} = sprintf('reshape([%s], %d, [])', right{k}, rows);
        end
    end
    result = cellfun(@(a, b) sprintf(format, a, b), left, right, 'UniformOutput', false);
    if op == '-'
        negated = graph.code(graph.left(at)) == 0;
        result(negated) = strcat('-', right(negated));
    elseif op == '+'
        result = strrep(result, ' + -', ' - ');
    end
end

function texts = bracket(texts, needed)
    if any(needed)
        texts(needed) = strcat('(', texts(needed), ')');
    end
end
