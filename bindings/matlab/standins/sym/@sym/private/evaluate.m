function values = evaluate(code)
    % EVALUATE  The floating-point values of entries that hold no symbol.
    values = code;
    if all(code(:) == round(code(:)))
        return
    end
    graph = walk(code);
    if any(graph.op == 's')
        error('rootsmith:sym:notNumber', 'The symbol %s has no value: use subs first.', ...
              graph.text{find(graph.op == 's', 1)});
    end
    now = graph.code;
    long = graph.text(graph.op == 'n');
    operand = sprintf('%d 1 %s', numel(long), sprintf('%s ', long{:}));
    rounded = sscanf(rootsmith_mex('exact', 'round_to_double', operand, ''), '%f');
    now(graph.op == 'n') = rounded(3:end);
    now(graph.op == 'c' & strcmp(graph.text, 'pi')) = pi;
    now(graph.code == imaginary_unit()) = 1i;
    operations = {@plus, @minus, @times, @rdivide, @power, @eq};
    for group = graph.groups
        at = group{1};
        op = graph.op(at(1));
        if op == 'f'
            now(at) = feval(graph.text{at(1)}, now(graph.left(at)));
        elseif op == '('
            for row = at'
                [A, B] = system_operands(graph.code(graph.left(row)));
                [~, A] = ismember(A, graph.code);
                [~, B] = ismember(B, graph.code);
                X = now(A) \ now(B);
                now(row) = X(now(graph.right(row)));
            end
        elseif any(op == '+-*/^=')
            now(at) = feval(operations{op == '+-*/^='}, now(graph.left(at)), now(graph.right(at)));
        end
    end
    values(:) = now(graph.roots);
end
