% Answers requests.txt with the emitted solvers.
declare_inputs;
for request = strsplit(strtrim(fileread('requests.txt')), newline)
    words = strsplit(request{1});
    name = words{1};
    numbers = str2double(words(3:end));
    given = {};
    for declared = inputs.(name).'
        [shape, is_complex] = declared{:};
        count = prod(shape) * (1 + is_complex);
        value = numbers(1:count);
        numbers(1:count) = [];
        if is_complex
            value = complex(value(1:2:end), value(2:2:end));
        end
        given{end + 1} = reshape(value, shape);
    end
    wants_all = strcmp(words{2}, '1');
    if ~wants_all
        given{end + 1} = 'real';
    end
    results = cell(1, nargout(name));
    [results{:}] = feval(name, given{:});
    assert(all(results{end} <= 1e-8));
    cells = vertcat(results{1:end - 1});
    for k = 1:numel(cells)
        values = cells{k}(:).';
        if wants_all
            values = [real(values); imag(values)];
        end
        fprintf('%.17g ', values);
    end
    fprintf('\n');
end
