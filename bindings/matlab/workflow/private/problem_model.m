function model = problem_model(prob)
    % PROBLEM_MODEL  A problem as text, for rootsmith.internal.problem_text.
    model.inputs = symbol_names(prob.in_subs);
    model.unknowns = symbol_names(prob.out_subs);
    equations = prob.eqs_sym;
    if iscell(equations)
        equations = cellfun(@(e) reshape(e, 1, []), equations, 'UniformOutput', false);
        equations = horzcat(equations{:});
    end
    if ~isa(equations, 'sym') || isempty(equations)
        error('rootsmith:problem', 'gen_eqs_sym must return equations, as an array of sym.');
    end
    abbreviations = catstruct(prob.abbr_subs);
    names = fieldnames(abbreviations);
    several = find(cellfun(@numel, struct2cell(abbreviations)) ~= 1, 1);
    if ~isempty(several)
        error('rootsmith:problem', 'The abbreviation %s must be one expression.', names{several});
    end

    expressions = [rootsmith.internal.flatten(abbreviations), reshape(equations, 1, [])];
    if ismethod(expressions, 'shared_text')
        [texts, shared] = shared_text(expressions);
    else
        [texts, shared] = deal(sym2charcell(expressions), cell(0, 1));
    end
    model.defined = [names; arrayfun(@(k) sprintf('#%d', k), (1:numel(shared))', ...
                                     'UniformOutput', false)];
    model.values = [texts(1:numel(names))'; shared];
    model.equations = texts(numel(names) + 1:end);
end

function names = symbol_names(arrays)
    names = struct();
    for field = fieldnames(arrays)'
        texts = sym2charcell(sym(arrays.(field{1})));
        other = find(~cellfun(@isvarname, texts), 1);
        if ~isempty(other)
            error('rootsmith:problem', 'gen_arg_subs must return plain symbols, but %s holds %s.', ...
                  field{1}, texts{other});
        end
        names.(field{1}) = texts;
    end
end
